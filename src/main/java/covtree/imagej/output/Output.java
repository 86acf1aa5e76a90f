package covtree.imagej.output;

import covtree.task.Workers;
import java.io.IOException;
import java.io.OutputStream;

/** One result of a command: an image, an overlay, a table or a set of ROIs. */
public interface Output {
  /** Writes the result in its file format, leaving the stream open. Needs no display. */
  void write(OutputStream stream) throws IOException;

  /** The same, on a job's threads if the format can use them. */
  default void write(OutputStream stream, Workers workers) throws IOException {
    write(stream);
  }

  /** The result as ImageJ's own object: ImagePlus, Overlay, ResultsTable or Roi[]. */
  Object toImageJ();
}
