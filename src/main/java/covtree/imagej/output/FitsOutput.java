package covtree.imagej.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import covtree.imagej.density.FitsCards;
import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** A 32-bit image, saved as FITS with its world coordinates. ImageJ's own writer drops those. */
public final class FitsOutput implements Output {
  private static final int BLOCK_BYTES = 2880;

  private final ImagePlus image;
  private final FitsCards cards;

  public FitsOutput(ImagePlus image, FitsCards cards) {
    this.image = image;
    this.cards = cards;
  }

  @Override
  public void write(OutputStream stream) throws IOException {
    StringBuilder header = new StringBuilder();
    cards.header(image).forEach(card -> header.append(String.format("%-80s", card)));
    while (header.length() % BLOCK_BYTES != 0) {
      header.append(' ');
    }
    stream.write(header.toString().getBytes(US_ASCII));
    int width = image.getWidth();
    int height = image.getHeight();
    byte[] row = new byte[4 * width];
    int slices = image.getNSlices();
    int channels = image.getNChannels();
    // In FITS the slice changes faster than the channel, and in ImageJ slower.
    for (int plane = 0; plane < image.getStackSize(); plane++) {
      int index =
          image.getStackIndex(
              1 + plane / slices % channels, 1 + plane % slices, 1 + plane / (slices * channels));
      float[] pixels = (float[]) image.getImageStack().getPixels(index);
      for (int y = 0; y < height; y++) {
        int source = cards.startsAtBottom() ? height - 1 - y : y;
        ByteBuffer.wrap(row).asFloatBuffer().put(pixels, source * width, width);
        stream.write(row);
      }
    }
    long length = (long) row.length * height * image.getStackSize();
    stream.write(new byte[(int) Math.floorMod(-length, (long) BLOCK_BYTES)]);
  }

  @Override
  public ImagePlus toImageJ() {
    return image;
  }
}
