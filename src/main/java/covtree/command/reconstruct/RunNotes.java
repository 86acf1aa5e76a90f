package covtree.command.reconstruct;

import java.util.List;
import java.util.function.Consumer;

/** Sends each note of a run to the Log, or keeps it for Show Info alone. */
public final class RunNotes {
  /** The notes on more images than this are kept in the image's info alone. */
  private static final int MOST_NOTED_IMAGES = 6;

  private final Consumer<String> log;
  private final StringBuilder info = new StringBuilder();

  /** Starts with what the run has said already. */
  public RunNotes(Consumer<String> log, List<String> logged) {
    this.log = log;
    logged.forEach(line -> detail("", line));
  }

  /** A note on one of so many images, under its label, which is empty if it is the only one. */
  public void note(String label, int images, String line) {
    if (images <= MOST_NOTED_IMAGES) {
      log.accept(labeled(label, line));
    }
    detail(label, line);
  }

  /** For Show Info alone. */
  public void detail(String label, String line) {
    info.append(labeled(label, line)).append('\n');
  }

  /** Says where to look, if the notes on that many images were kept out of the Log. */
  public void close(int images) {
    if (images > MOST_NOTED_IMAGES) {
      log.accept("Made " + images + " images. Image > Show Info has the notes on each.");
    }
  }

  public String info() {
    return info.toString();
  }

  private static String labeled(String label, String line) {
    return label.isEmpty() ? line : label + ": " + line;
  }
}
