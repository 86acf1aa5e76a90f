package covtree.resample;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.function.Function;

/**
 * Each pixel's standard error. The images of two halves add up to about that of the whole, and as
 * they are independent, their difference has the same variance as their sum.
 *
 * <p>A few splits give a noisy variance. It is steadied by averaging its ratio to the image over
 * the pixels around, which keeps the error as sharp as the image.
 */
public final class StandardError {
  /** How many pixels to each side that average takes in. */
  private static final int REACH = 4;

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
      double scale = 1 / (peak * Math.sqrt(splits));
      double firstScale = scale * ratio;
      double secondScale = scale / ratio;
      for (int plane = 0; plane < whole.length; plane++) {
        addSquares(a[plane], firstScale, b[plane], secondScale, variances[plane], workers);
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

  /** Adds the square of the difference of two scaled planes. */
  private static void addSquares(
      float[] a, double scaleA, float[] b, double scaleB, float[] sums, Workers workers) {
    Passes.run(
        sums.length,
        workers,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double step = a[i] * scaleA - b[i] * scaleB;
            sums[i] += (float) (step * step);
          }
        });
  }

  private void finish(
      float[] variances, float[] image, double peak, double totalVariance, Workers workers) {
    float[] levels = new float[image.length];
    Passes.run(
        levels.length,
        workers,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            boolean known = !Float.isNaN(image[i] + variances[i]);
            levels[i] = known && peak > 0 ? (float) (image[i] / peak) : 0;
            variances[i] = known ? variances[i] : 0;
          }
        });
    workers.overlap(() -> smooth(variances), () -> smooth(levels));
    Passes.run(
        levels.length,
        workers,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double dispersion = levels[i] > 0 ? peak * variances[i] / levels[i] : 0;
            variances[i] = (float) Math.sqrt(image[i] * (dispersion + totalVariance * image[i]));
          }
        });
  }

  /** Along x and then y, with zeros beyond the edges. */
  private void smooth(float[] plane) {
    float[] line = new float[width + 2 * REACH];
    float[] rows = new float[plane.length + 2 * REACH * width];
    for (int row = 0; row < plane.length; row += width) {
      System.arraycopy(plane, row, line, REACH, width);
      for (int x = 0; x < width; x++) {
        rows[REACH * width + row + x] = binomial(line, REACH + x, 1);
      }
    }
    for (int i = 0; i < plane.length; i++) {
      plane[i] = binomial(rows, REACH * width + i, width);
    }
  }

  /** A weighted sum of nine values, whose deviation is 1.4 steps. */
  private static float binomial(float[] values, int at, int step) {
    return 70 * values[at]
        + 56 * (values[at - step] + values[at + step])
        + 28 * (values[at - 2 * step] + values[at + 2 * step])
        + 8 * (values[at - 3 * step] + values[at + 3 * step])
        + (values[at - REACH * step] + values[at + REACH * step]);
  }
}
