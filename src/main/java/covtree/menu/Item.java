package covtree.menu;

import covtree.command.Job;
import covtree.command.Key;

/** A menu item with settings: a whole command, or the probe, which takes some of one's keys. */
final class Item {
  static final Item PROBE =
      new Item(
          Job.NEIGHBORS,
          "CovTree Neighbor Probe...",
          "After OK, click or drag on the image to see that place's neighbours and their ellipse.",
          "queries|drawn|frame|outputs|out|overwrite");

  final Job job;
  final String label;
  final String summary;

  private final String keysLeftOut;

  Item(Job job) {
    this(job, job.menuLabel(), job.summary(), "");
  }

  private Item(Job job, String label, String summary, String keysLeftOut) {
    this.job = job;
    this.label = label;
    this.summary = summary;
    this.keysLeftOut = keysLeftOut;
  }

  String title() {
    return label.replace("...", "");
  }

  boolean offers(Key key) {
    return !key.name().matches(keysLeftOut);
  }
}
