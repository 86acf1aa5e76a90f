package covtree.imagej.io;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNGs with no display and no temporary file. */
public final class PngWriter {
  private PngWriter() {}

  public static void write(BufferedImage picture, OutputStream stream) throws IOException {
    try (ImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
      ImageIO.write(picture, "png", cached);
    }
  }
}
