package covtree.imagej;

import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Colour tables: those that give an image its colours, and the one that tells labels apart. */
public final class Palettes {
  // A display LUT moves in small steps and, but for rounding, in straight lines. Both limits are
  // summed over R, G and B.
  private static final int LARGEST_LUT_STEP = 16;
  private static final int LARGEST_LUT_BEND = 4;

  private Palettes() {}

  /**
   * The colours of an indexed-colour image, or null if its pixels are intensities. ImageJ opens
   * most palette files as gray images with a LUT, so the two are told apart by smoothness.
   */
  static int @Nullable [] indexedColours(ImagePlus image) {
    ColorModel model = image.getProcessor().getColorModel();
    if (image.getBitDepth() != 8 || image.isComposite() || !(model instanceof IndexColorModel)) {
      return null;
    }
    int[] colours = new int[Math.max(256, ((IndexColorModel) model).getMapSize())];
    ((IndexColorModel) model).getRGBs(colours);
    int last = ((IndexColorModel) model).getMapSize() - 1;
    while (last > 1 && colours[last] == colours[last - 1]) {
      last--; // padding
    }
    int jumps = 0;
    for (int i = 0; i < last; i++) {
      int step = 0;
      int bend = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        int here = colours[i] >> shift & 255;
        int ahead = (colours[i + 1] >> shift & 255) - here;
        step += Math.abs(ahead);
        bend += i == 0 ? 0 : Math.abs(ahead - (here - (colours[i - 1] >> shift & 255)));
      }
      jumps += step > LARGEST_LUT_STEP || bend > LARGEST_LUT_BEND ? 1 : 0;
    }
    boolean indexed = image.getType() == ImagePlus.COLOR_256 || 10 * jumps > 3 * last;
    return indexed ? Arrays.copyOf(colours, 256) : null;
  }

  static int[] expand(byte[] indices, int[] colours) {
    int[] packed = new int[indices.length];
    Arrays.setAll(packed, i -> colours[indices[i] & 255]);
    return packed;
  }

  /** Red, green or blue, as 0, 1 or 2. */
  static byte[] component(int[] packed, int component) {
    byte[] values = new byte[packed.length];
    for (int i = 0; i < packed.length; i++) {
      values[i] = (byte) (packed[i] >> (16 - 8 * component));
    }
    return values;
  }

  /** Hues a golden angle apart, so that close numbers never look alike. */
  public static LUT categorical(boolean blackZero) {
    byte[][] rgb = new byte[3][256];
    for (int i = blackZero ? 1 : 0; i < 256; i++) {
      int colour = Color.HSBtoRGB(i * 0.618034f, 0.9f - 0.25f * (i % 3), 1 - 0.12f * (i % 4));
      for (int c = 0; c < 3; c++) {
        rgb[c][i] = (byte) (colour >> (16 - 8 * c));
      }
    }
    return new LUT(rgb[0], rgb[1], rgb[2]);
  }
}
