package covtree.menu;

import covtree.command.Job;
import covtree.command.Key;
import java.util.function.Predicate;

/** A menu item with settings: a whole command, or the probe, which takes some of one's keys. */
final class Item {
  static final Item PROBE =
      new Item(
          Job.NEIGHBORS,
          "CovTree Neighbor Probe...",
          "After OK, click or drag on the image to see that place's neighbours and their ellipse.",
          Key::suitsProbe);

  final Job job;
  final String label;
  final String summary;

  private final Predicate<Key> offered;

  Item(Job job) {
    this(job, job.menuLabel(), job.summary(), key -> true);
  }

  private Item(Job job, String label, String summary, Predicate<Key> offered) {
    this.job = job;
    this.label = label;
    this.summary = summary;
    this.offered = offered;
  }

  String title() {
    return label.replace("...", "");
  }

  boolean offers(Key key) {
    return offered.test(key);
  }
}
