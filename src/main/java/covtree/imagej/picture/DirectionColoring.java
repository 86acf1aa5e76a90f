package covtree.imagej.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Shows direction as hue, and density as brightness. Where kernels are round it is gray. */
final class DirectionColoring implements Coloring {
  /**
   * The anisotropies between which gray turns to full color. Chosen, and checked by eye on the
   * sample table, where filaments get color and their crossings do not.
   */
  private static final double GRAY_ANISOTROPY = 0.2;

  private static final double VIVID_ANISOTROPY = 0.6;
  private static final int SATURATIONS = 16;

  /** For each saturation, a color for each whole degree. */
  private static final int[] COLORS =
      IntStream.range(0, 180 * (SATURATIONS + 1))
          .map(i -> ColorMaps.direction(i % 180, Math.floorDiv(i, 180) / (double) SATURATIONS))
          .toArray();

  private final BrightnessScale scale;

  DirectionColoring(BrightnessScale scale) {
    this.scale = scale;
  }

  @Override
  public IntUnaryOperator colors(List<ProjectedDensity> channels) {
    ProjectedDensity plane = channels.get(0);
    return pixel -> {
      double elongation =
          (plane.anisotropy[pixel] - GRAY_ANISOTROPY) / (VIVID_ANISOTROPY - GRAY_ANISOTROPY);
      int color =
          Float.isNaN(plane.angle[pixel]) ? color(0, 0) : color(plane.angle[pixel], elongation);
      return ColorMaps.translucent(color, scale.level(plane.density[pixel]));
    };
  }

  private static int color(double degrees, double saturation) {
    int row = Math.max(0, Math.min(SATURATIONS, (int) (SATURATIONS * saturation + 0.5)));
    return COLORS[180 * row + Math.floorMod((int) Math.round(degrees), 180)];
  }

  @Override
  public List<ColorKey> keys(String quantity, IntUnaryOperator seen) {
    return Arrays.asList(
        new DirectionWheel(degrees -> color(degrees, 1), color(0, 0)),
        scale.bar(quantity, level -> seen.applyAsInt(ColorMaps.translucent(color(0, 0), level))));
  }
}
