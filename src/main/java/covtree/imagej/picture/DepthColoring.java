package covtree.imagej.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Shows the mean depth as hue, and density as brightness. */
final class DepthColoring implements Coloring {
  /** The share of the mass at each end of z that may lie beyond the hues. */
  private static final double TAIL = 0.01;

  private static final int BINS = 4096;
  private static final int[] HUES =
      IntStream.range(0, 256).map(i -> ColorMaps.depth(i / 255.0)).toArray();

  private final BrightnessScale scale;
  private final double least;
  private final double most;
  private final String unit;

  private DepthColoring(BrightnessScale scale, double least, double most, String unit) {
    this.scale = scale;
    this.least = least;
    this.most = most;
    this.unit = unit;
  }

  static DepthColoring of(
      List<ProjectedDensity> all, BrightnessScale scale, PictureSettings settings, String unit) {
    double[] range =
        settings.depthRange.length > 0 ? settings.depthRange : occupiedRange(all, scale);
    return new DepthColoring(scale, range[0], range[1], unit);
  }

  /** Round depths that hold all but the tails of what is seen. */
  private static double[] occupiedRange(List<ProjectedDensity> all, BrightnessScale scale) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (ProjectedDensity plane : all) {
      for (int i = 0; i < plane.depth.length; i++) {
        if (scale.level(plane.density[i]) > 0 && Float.isFinite(plane.depth[i])) {
          low = Math.min(low, plane.depth[i]);
          high = Math.max(high, plane.depth[i]);
        }
      }
    }
    // Depths that differ only by rounding must not be spread over all the hues.
    if (!(high - low > 2e-6 * Math.abs(high))) {
      double middle = Double.isFinite(low) ? low : 0;
      double half = Math.max(1, 0.01 * Math.abs(middle));
      return rounded(middle - half, middle + half);
    }
    double width = (high - low) / BINS;
    double[] sums = new double[BINS];
    for (ProjectedDensity plane : all) {
      for (int i = 0; i < plane.depth.length; i++) {
        sums[Math.max(0, Math.min(BINS - 1, (int) ((plane.depth[i] - low) / width)))] +=
            Float.isNaN(plane.depth[i]) ? 0 : scale.level(plane.density[i]);
      }
    }
    for (int bin = 1; bin < BINS; bin++) {
      sums[bin] += sums[bin - 1];
    }
    long first = Arrays.stream(sums).filter(sum -> sum < TAIL * sums[BINS - 1]).count();
    long last = Arrays.stream(sums).filter(sum -> sum < (1 - TAIL) * sums[BINS - 1]).count();
    return rounded(low + (double) first * width, low + (double) (last + 1) * width);
  }

  private static double[] rounded(double least, double most) {
    double step = RoundNumbers.step(most - least, 16);
    return new double[] {-RoundNumbers.up(-least, step), RoundNumbers.up(most, step)};
  }

  @Override
  public IntUnaryOperator colors(List<ProjectedDensity> channels) {
    ProjectedDensity plane = channels.get(0);
    return pixel ->
        ColorMaps.translucent(
            hue((plane.depth[pixel] - least) / (most - least)), scale.level(plane.density[pixel]));
  }

  private static int hue(double share) {
    return HUES[Math.max(0, Math.min(255, (int) (255 * share + 0.5)))];
  }

  @Override
  public List<ColorKey> keys(String quantity, IntUnaryOperator seen) {
    return Arrays.asList(
        new ColorBar(unit.isEmpty() ? "z" : "z (" + unit + ")", least, most, DepthColoring::hue),
        scale.bar(
            quantity, level -> seen.applyAsInt(ColorMaps.translucent(ColorMaps.WHITE, level))));
  }
}
