package covtree.resample;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Each pixel's standard error. The images of two halves add up to about that of the whole, and as
 * they are independent, their difference has the same variance as their sum.
 *
 * <p>A few splits give a noisy variance. It is steadied by averaging its ratio to the image over
 * the pixels around, which keeps the error as sharp as the image.
 */
public final class StandardError {
  /** The weights of that average along x and along y: a binomial, of deviation 1.4 pixels. */
  private static final float[] SMOOTHING = {1, 8, 28, 56, 70, 56, 28, 8, 1};

  private final int width;
  private final int splits;
  private final boolean fixedTotal;

  /**
   * Chooses how to measure.
   *
   * @param width the pixels in a row of a plane
   * @param splits how many splits to average, each of which draws two images
   * @param fixedTotal whether the image is scaled to a total that chance cannot change
   */
  public StandardError(int width, int splits, boolean fixedTotal) {
    this.width = width;
    this.splits = splits;
    this.fixedTotal = fixedTotal;
  }

  /**
   * The error of an image, in its unit and with its NaN pixels.
   *
   * @param whole the planes of the image of all the points, in counts or any multiple of them
   * @param draw gives new planes for the listed points, in the same multiple of counts
   */
  public float[][] of(
      float[][] whole, HalfSplits halves, Function<int[], float[][]> draw, Workers workers) {
    // Dividing by the peak keeps the squares within a float's range, whatever the unit.
    double peak = peak(whole);
    float[][] variances = new float[whole.length][whole[0].length];
    for (int split = 0; split < splits && peak > 0; split++) {
      int[] first = halves.half(split, 0);
      int[] second = halves.half(split, 1);
      float[][] a = draw.apply(first);
      float[][] b = draw.apply(second);
      // Halves of unequal size must not differ for that alone.
      double balance = first.length == 0 ? 1 : Math.sqrt(second.length / (double) first.length);
      double ratio = balance > 0 ? balance : 1;
      for (int plane = 0; plane < whole.length; plane++) {
        int z = plane;
        Passes.run(
            variances[z].length,
            workers,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                double step = (a[z][i] * ratio - b[z][i] / ratio) / peak;
                variances[z][i] += (float) (step * step / splits);
              }
            });
      }
    }
    // Balanced halves hold the total fixed, so its own Poisson variance is added.
    double totalVariance = fixedTotal ? 0 : 1.0 / Math.max(1, halves.size());
    workers.forEach(
        "Measuring the error",
        whole.length,
        z -> finish(variances[z], whole[z], peak, totalVariance, workers));
    return variances;
  }

  private static double peak(float[][] planes) {
    double peak = 0;
    for (float[] plane : planes) {
      for (float value : plane) {
        peak = value > peak ? value : peak;
      }
    }
    return peak;
  }

  private void finish(
      float[] variances, float[] image, double peak, double totalVariance, Workers workers) {
    float[] levels = new float[image.length];
    for (int i = 0; i < levels.length; i++) {
      boolean known = !Float.isNaN(image[i] + variances[i]);
      levels[i] = known && peak > 0 ? (float) (image[i] / peak) : 0;
      variances[i] = known ? variances[i] : 0;
    }
    workers.overlap(() -> smooth(variances), () -> smooth(levels));
    for (int i = 0; i < levels.length; i++) {
      double dispersion = levels[i] > 0 ? peak * variances[i] / levels[i] : 0;
      variances[i] = (float) Math.sqrt(image[i] * (dispersion + totalVariance * image[i]));
    }
  }

  private void smooth(float[] plane) {
    int reach = SMOOTHING.length / 2;
    float[] scratch = new float[plane.length];
    for (int row = 0; row < plane.length; row += width) {
      for (int shift = -reach; shift <= reach; shift++) {
        int end = row + width - Math.max(0, shift);
        for (int i = row + Math.max(0, -shift); i < end; i++) {
          scratch[i] += SMOOTHING[reach + shift] * plane[i + shift];
        }
      }
    }
    Arrays.fill(plane, 0);
    for (int shift = -reach; shift <= reach; shift++) {
      int offset = shift * width;
      for (int i = Math.max(0, -offset); i < plane.length - Math.max(0, offset); i++) {
        plane[i] += SMOOTHING[reach + shift] * scratch[i + offset];
      }
    }
  }
}
