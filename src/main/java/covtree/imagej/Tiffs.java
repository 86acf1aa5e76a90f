package covtree.imagej;

import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.io.OutputStream;

/** Writes ImageJ TIFFs to a stream, so that a failed write is an exception and not a dialog. */
final class Tiffs {
  private Tiffs() {}

  static void write(ImagePlus image, OutputStream stream) throws IOException {
    stream.write(new FileSaver(image).serialize());
  }
}
