package covtree.segment.features;

import covtree.task.Workers;

/**
 * Adds each pixel's position to its features, as SLIC does. The squared error of a region then
 * grows with its extent, so whatever lowers the error also keeps regions compact and of like size.
 */
public final class PositionChannels {
  // Derived: with these, a standard deviation has 12 bits, and no feature exceeds 24.
  private static final double FINEST_DEVIATION = 1 << 12;
  private static final double LARGEST = 1 << 23;

  private final double colorGain;
  private final double[] steps;

  private PositionChannels(double colorGain, double[] steps) {
    this.colorGain = colorGain;
    this.steps = steps;
  }

  /**
   * Chooses the scales of color and position.
   *
   * @param variance that of the colors over the image
   * @param weights for each axis, how many standard deviations of color one pixel's step is worth
   */
  public static PositionChannels scaledFor(
      PixelFeatures colors, double variance, double[] weights) {
    int[] size = {colors.width, colors.height, colors.depth};
    double deviation = FINEST_DEVIATION;
    for (int axis = 0; axis < weights.length; axis++) {
      deviation = Math.min(deviation, LARGEST / (weights[axis] * size[axis]));
    }
    double[] steps = new double[weights.length];
    for (int axis = 0; axis < weights.length; axis++) {
      steps[axis] = weights[axis] * deviation;
    }
    return new PositionChannels(variance > 0 ? deviation / Math.sqrt(variance) : 0, steps);
  }

  /** The colors less their mean, followed by x, y and any z. */
  public PixelFeatures appendTo(PixelFeatures colors, FeatureSums all, Workers workers) {
    int count = colors.channels;
    int stride = count + steps.length;
    return PixelFeatures.written(
        colors.width,
        colors.height,
        colors.depth,
        stride,
        workers,
        () ->
            (row, totals) -> {
              for (int c = 0; c < count; c++) {
                double mean = all.mean(c);
                int total = 0;
                for (int x = 0; x < colors.width; x++) {
                  int value = (int) ((colors.value(row, x, c) - mean) * colorGain);
                  total += Math.max((int) -LARGEST, Math.min((int) LARGEST, value));
                  totals[(x + 1) * stride + c] = total;
                }
              }
              for (int axis = 0; axis < steps.length; axis++) {
                int across = axis == 1 ? row % colors.height : row / colors.height;
                int total = 0;
                for (int x = 0; x < colors.width; x++) {
                  total += (int) ((axis == 0 ? x : across) * steps[axis]);
                  totals[(x + 1) * stride + count + axis] = total;
                }
              }
            });
  }
}
