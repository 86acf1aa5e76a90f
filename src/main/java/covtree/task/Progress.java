package covtree.task;

/** How an algorithm reports progress and learns of cancellation. Any thread may call it. */
public interface Progress {
  /** Reports nothing and never cancels. */
  Progress SILENT = (stage, fraction) -> {};

  /** Says that the named stage is done to a fraction between 0 and 1. */
  void report(String stage, double fraction);

  /** Whether the user has asked to stop. */
  default boolean cancelled() {
    return false;
  }
}
