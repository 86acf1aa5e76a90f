package covtree.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.process.LUT;
import java.awt.Color;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Color tables: those that give an image its colors, and the one that tells labels apart. */
public final class Palettes {
  // A display LUT moves in small steps and, but for rounding, in straight lines. Both limits are
  // summed over R, G and B.
  private static final int LARGEST_LUT_STEP = 16;
  private static final int LARGEST_LUT_BEND = 4;

  /**
   * In a label image, at least this share of the pixels equal the one to their left. Objects four
   * pixels wide reach it. Photographs reduced to 256 colors stay near one half.
   */
  private static final double FLAT_SHARE = 0.75;

  /** The colors of a density from dark to bright, evenly spaced. Lightness rises all the way. */
  public static final List<Integer> GLOW =
      Collections.unmodifiableList(
          Arrays.asList(0x000000, 0x40106a, 0xb0305a, 0xf57a1a, 0xfbd34a, 0xffffff));

  /** Green and magenta come first, because nearly everyone can tell them apart. */
  public static final List<Integer> CHANNELS =
      Collections.unmodifiableList(
          Arrays.asList(0x00ff00, 0xff00ff, 0x00ffff, 0xffff00, 0xff0000, 0x0000ff, 0xffffff));

  private Palettes() {}

  /** The color at a share of the way along evenly spaced ones. */
  public static int between(List<Integer> colors, double share) {
    double place = share * (colors.size() - 1);
    int below = Math.min(colors.size() - 2, (int) place);
    int color = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int from = colors.get(below) >> shift & 255;
      int to = colors.get(below + 1) >> shift & 255;
      color = color << 8 | (int) Math.round(from + (place - below) * (to - from));
    }
    return color;
  }

  /**
   * The colors of an indexed-color image, or null if its pixels are intensities or labels. ImageJ
   * opens most palette files as gray images with a LUT, so the kinds are told apart by their looks.
   *
   * @param asColors the user's choice, if there is one
   */
  public static int @Nullable [] indexedColors(
      ImagePlus image, @Nullable Boolean asColors, Consumer<String> notes) {
    ColorModel model = image.getProcessor().getColorModel();
    if (image.getBitDepth() != 8 || image.isComposite() || !(model instanceof IndexColorModel)) {
      if (asColors != null && asColors && image.getBitDepth() != 24) {
        notes.accept("lut=colors had no effect: it needs an 8-bit image of one channel.");
      }
      return null;
    }
    int size = ((IndexColorModel) model).getMapSize();
    int[] colors = new int[Math.max(256, size)];
    ((IndexColorModel) model).getRGBs(colors);
    if (asColors != null) {
      return asColors ? Arrays.copyOf(colors, 256) : null;
    }
    if (image.getType() != ImagePlus.COLOR_256) {
      if (isSmooth(colors, size)) {
        return null;
      }
      if (holdsLabels(image, Arrays.stream(colors, 0, size).distinct().count())) {
        notes.accept(
            "The image looks like labels, so its values were used. For its colors, set"
                + " lut=colors.");
        return null;
      }
    }
    notes.accept(
        "The image has indexed color, and was read as RGB. For its values, set lut=values.");
    return Arrays.copyOf(colors, 256);
  }

  /**
   * Labels are flat patches under a large LUT. A drawing is flat too, but its palette is made for
   * it, and so has few colors that it does not use. Drawings seldom come as TIFFs.
   */
  private static boolean holdsLabels(ImagePlus image, long distinctColors) {
    ImageStack stack = image.getImageStack();
    int width = image.getWidth();
    boolean[] used = new boolean[256];
    long pairs = 0;
    long equal = 0;
    // A few planes tell enough, and a virtual stack is slow to read.
    for (int plane = 1; plane <= stack.getSize(); plane += 1 + stack.getSize() / 8) {
      byte[] pixels = (byte[]) stack.getPixels(plane);
      for (int i = 0; pixels != null && i < pixels.length; i++) {
        used[pixels[i] & 255] = true;
        pairs += i % width > 0 ? 1 : 0;
        equal += i % width > 0 && pixels[i] == pixels[i - 1] ? 1 : 0;
      }
    }
    long usedColors = IntStream.range(0, 256).filter(value -> used[value]).count();
    FileInfo file = image.getOriginalFileInfo();
    boolean tiff = file == null || file.fileFormat == FileInfo.TIFF;
    return equal >= FLAT_SHARE * pairs
        && (tiff ? distinctColors > 128 : 2 * usedColors <= distinctColors && distinctColors > 16);
  }

  private static boolean isSmooth(int[] colors, int size) {
    int last = size - 1;
    while (last > 1 && colors[last] == colors[last - 1]) {
      last--; // padding
    }
    int jumps = 0;
    for (int i = 0; i < last; i++) {
      int step = 0;
      int bend = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        int here = colors[i] >> shift & 255;
        int ahead = (colors[i + 1] >> shift & 255) - here;
        step += Math.abs(ahead);
        bend += i == 0 ? 0 : Math.abs(ahead - (here - (colors[i - 1] >> shift & 255)));
      }
      jumps += step > LARGEST_LUT_STEP || bend > LARGEST_LUT_BEND ? 1 : 0;
    }
    return 10 * jumps <= 3 * last;
  }

  static int[] expand(byte[] indices, int[] colors) {
    int[] packed = new int[indices.length];
    Arrays.setAll(packed, i -> colors[indices[i] & 255]);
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
      int color = Color.HSBtoRGB(i * 0.618034f, 0.9f - 0.25f * (i % 3), 1 - 0.12f * (i % 4));
      for (int c = 0; c < 3; c++) {
        rgb[c][i] = (byte) (color >> (16 - 8 * c));
      }
    }
    return new LUT(rgb[0], rgb[1], rgb[2]);
  }
}
