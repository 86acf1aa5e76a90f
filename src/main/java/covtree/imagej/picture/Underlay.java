package covtree.imagej.picture;

import covtree.imagej.Palettes;
import covtree.task.Memory;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The image that a density lies over, in gray so that every color in the picture is the density's.
 * A stack gives its brightest slice at each pixel, and channels are averaged.
 */
final class Underlay {
  /** The share of the pixels that saturate at each end, as in ImageJ's Enhance Contrast. */
  private static final double SATURATED = 0.00175;

  private static final int MOST_SAMPLED = 1 << 16;

  private Underlay() {}

  /** The gray level of each pixel in a frame, counted from 1. */
  static byte[] grays(ImagePlus image, int frame, Workers workers) {
    int area = image.getWidth() * image.getHeight();
    Memory.require(9.0 * area, "The image under the picture", "Use underlay=false");
    float[] sum = new float[area];
    for (int channel = 1; channel <= image.getNChannels(); channel++) {
      float[] plane = brightestSlices(image, channel, frame, workers);
      stretch(plane);
      for (int i = 0; i < area; i++) {
        sum[i] += plane[i];
      }
    }
    stretch(sum);
    boolean inverted = image.getNChannels() == 1 && image.isInvertedLut();
    byte[] grays = new byte[area];
    for (int i = 0; i < area; i++) {
      grays[i] = (byte) Math.round(255 * (inverted ? 1 - sum[i] : sum[i]));
    }
    return grays;
  }

  private static float[] brightestSlices(ImagePlus image, int channel, int frame, Workers workers) {
    float[] plane = new float[image.getWidth() * image.getHeight()];
    Arrays.fill(plane, Float.NEGATIVE_INFINITY);
    int[] palette = Palettes.indexedColors(image, null, note -> {});
    for (int slice = 1; slice <= image.getNSlices(); slice++) {
      workers.checkCancelled();
      ImageProcessor pixels =
          image.getStackSize() == 1
              ? image.getProcessor()
              : image.getImageStack().getProcessor(image.getStackIndex(channel, slice, frame));
      for (int i = 0; i < plane.length; i++) {
        float value =
            palette != null
                ? luma(palette[pixels.get(i)])
                : pixels instanceof ColorProcessor ? luma(pixels.get(i)) : pixels.getf(i);
        plane[i] = value > plane[i] ? value : plane[i];
      }
    }
    return plane;
  }

  /** With the weights of ITU-R BT.601, whatever ImageJ's conversion options are. */
  static float luma(int color) {
    return 0.299f * (color >> 16 & 255) + 0.587f * (color >> 8 & 255) + 0.114f * (color & 255);
  }

  /** Spreads the values from 0 to 1. A pixel with none gets 0, and so does an even image. */
  private static void stretch(float[] plane) {
    int count = Math.min(plane.length, MOST_SAMPLED);
    double[] sample =
        IntStream.range(0, count)
            .mapToDouble(
                i ->
                    plane[
                        (int)
                            (i
                                * 2_654_435_761L
                                % plane.length)]) // a prime, so no row or column is favored
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int tail = (int) (SATURATED * sample.length);
    double least = sample.length == 0 ? 0 : sample[tail];
    double range = sample.length == 0 ? 0 : sample[sample.length - 1 - tail] - least;
    for (int i = 0; i < plane.length; i++) {
      plane[i] = plane[i] > least ? (float) Math.min(1, (plane[i] - least) / range) : 0;
    }
  }
}
