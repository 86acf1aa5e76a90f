package covtree.command;

import java.util.Arrays;
import java.util.function.Supplier;

/** The commands, under the names that the front ends give them. */
public enum Job {
  SEGMENT("segment", "CovTree Segment...", "Cut an image into regions.", SegmentCommand::new),
  SAMPLE(
      "sample",
      "CovTree Sample Points...",
      "Draw random points in proportion to an image's intensity.",
      SampleCommand::new),
  POINTS(
      "points",
      "CovTree Import Points...",
      "Read a point table and say what it holds.",
      PointsCommand::new),
  NEIGHBORS(
      "neighbors",
      "CovTree Neighbors...",
      "Find exact nearest neighbors and the shape they form.",
      NeighborsCommand::new),
  RECONSTRUCT(
      "reconstruct",
      "CovTree Reconstruct Density...",
      "Turn points into a calibrated density image.",
      ReconstructCommand::new);

  private final String word;
  private final String menuLabel;
  private final String summary;

  @SuppressWarnings("ImmutableEnumChecker") // a constructor reference holds no state
  private final Supplier<CovTreeCommand> factory;

  Job(String word, String menuLabel, String summary, Supplier<CovTreeCommand> factory) {
    this.word = word;
    this.menuLabel = menuLabel;
    this.summary = summary;
    this.factory = factory;
  }

  public static Job of(CovTreeCommand command) {
    return Arrays.stream(values())
        .filter(job -> job.newCommand().getClass().isInstance(command))
        .findFirst()
        .orElseThrow(IllegalArgumentException::new);
  }

  /** CovTree's version, or empty text outside its jar. */
  public static String version() {
    String version = Job.class.getPackage().getImplementationVersion();
    return version == null ? "" : version;
  }

  /** The name on the command line. */
  public String word() {
    return word;
  }

  public String menuLabel() {
    return menuLabel;
  }

  public String summary() {
    return summary;
  }

  /** A fresh command with its default settings. */
  public CovTreeCommand newCommand() {
    return factory.get();
  }
}
