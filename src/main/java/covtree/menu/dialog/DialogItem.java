package covtree.menu.dialog;

import covtree.command.Job;
import covtree.command.Key;
import java.util.function.Predicate;

/** A menu item with settings: a whole command, or the probe, which takes some of one's keys. */
public final class DialogItem {
  public static final DialogItem PROBE =
      new DialogItem(
          Job.NEIGHBORS,
          "CovTree Neighbor Probe...",
          "After OK, click or drag on the image to see that place's neighbours and their ellipse.",
          Key::suitsProbe);

  public final Job job;
  public final String label;
  final String summary;

  private final Predicate<Key> offered;

  public DialogItem(Job job) {
    this(job, job.menuLabel(), job.summary(), key -> true);
  }

  private DialogItem(Job job, String label, String summary, Predicate<Key> offered) {
    this.job = job;
    this.label = label;
    this.summary = summary;
    this.offered = offered;
  }

  public String title() {
    return label.replace("...", "");
  }

  public boolean offers(Key key) {
    return offered.test(key);
  }
}
