package covtree.imagej.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;

/** Turns a density into a level from 0 to 1. */
final class BrightnessScale {
  /** The share of the pixels above the mean that may saturate: beads do, structure does not. */
  private static final double SATURATED_PIXELS = 0.01;

  private static final int MOST_SAMPLED = 1 << 16;

  /** So fine that the steepest gamma skips only the darkest few of 256 levels. */
  private static final int STEPS = 1 << 16;

  final double top;
  private final double gamma;
  private final float[] levels = new float[STEPS + 1];

  private BrightnessScale(double top, double gamma) {
    this.top = top;
    this.gamma = gamma;
  }

  /** One scale for all these planes. */
  static BrightnessScale of(List<float[]> planes, PictureSettings settings) {
    BrightnessScale scale =
        new BrightnessScale(
            settings.brightest > 0 ? settings.brightest : chooseTop(planes), settings.gamma);
    for (int i = 0; i <= STEPS; i++) {
      double share = (double) i / STEPS;
      scale.levels[i] =
          (float) (settings.gamma == 1 ? share : StrictMath.pow(share, settings.gamma));
    }
    return scale;
  }

  /** A round number. An even density comes out in the middle of the scale. */
  private static double chooseTop(List<float[]> planes) {
    double sum = 0;
    long count = 0;
    for (float[] plane : planes) {
      for (float value : plane) {
        sum += value > 0 ? value : 0;
        count += Float.isNaN(value) ? 0 : 1;
      }
    }
    if (!(sum > 0)) {
      return 1;
    }
    double top = Math.max(2 * sum / count, brightPixel(sampleAbove(planes, sum / count)));
    return RoundNumbers.up(top, RoundNumbers.step(top, 10));
  }

  private static float[] sampleAbove(List<float[]> planes, double mean) {
    long above = 0;
    for (float[] plane : planes) {
      for (float value : plane) {
        above += value > mean ? 1 : 0;
      }
    }
    long stride = 1 + above / MOST_SAMPLED;
    float[] sample = new float[(int) (above / stride)];
    long seen = 0;
    for (float[] plane : planes) {
      for (float value : plane) {
        if (value > mean && ++seen % stride == 0) {
          sample[(int) (seen / stride) - 1] = value;
        }
      }
    }
    Arrays.sort(sample);
    return sample;
  }

  private static double brightPixel(float[] sorted) {
    return sorted.length == 0 ? 0 : sorted[(int) ((1 - SATURATED_PIXELS) * sorted.length)];
  }

  /** 0 for NaN, and 1 from the top upwards. */
  float level(float density) {
    return density >= top ? 1 : density > 0 ? levels[(int) (density / top * STEPS + 0.5)] : 0;
  }

  /** A bar from no density to the top, in the colors that these levels get. */
  ColorBar bar(String title, DoubleToIntFunction colorOfLevel) {
    return new ColorBar(
        title, 0, top, share -> colorOfLevel.applyAsInt(StrictMath.pow(share, gamma)));
  }
}
