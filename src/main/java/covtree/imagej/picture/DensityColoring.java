package covtree.imagej.picture;

import covtree.imagej.Palettes;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Shows density alone, in the colors of the density image. */
final class DensityColoring implements Coloring {
  /** Over an image, the darkest colors would look like shadows in it, so they are left out. */
  private static final double DARKEST_OVER_IMAGE = 0.25;

  /** And white would look like its highlights. */
  private static final double LIGHTEST_OVER_IMAGE = 0.85;

  /** The level from which the density covers an image fully. Below it, the image shows through. */
  private static final double COVERING_LEVEL = 0.3;

  private final BrightnessScale scale;
  private final boolean overImage;

  DensityColoring(BrightnessScale scale, boolean overImage) {
    this.scale = scale;
    this.overImage = overImage;
  }

  @Override
  public IntUnaryOperator colors(List<ProjectedDensity> channels) {
    int[] colors = IntStream.range(0, 1024).map(i -> color(i / 1023.0)).toArray();
    float[] density = channels.get(0).density;
    return pixel -> colors[Math.round(1023 * scale.level(density[pixel]))];
  }

  private int color(double level) {
    if (!overImage) {
      return ColorMaps.translucent(Palettes.between(Palettes.GLOW, level), 1);
    }
    double place = DARKEST_OVER_IMAGE + level * (LIGHTEST_OVER_IMAGE - DARKEST_OVER_IMAGE);
    return ColorMaps.translucent(
        Palettes.between(Palettes.GLOW, place), Math.min(1, level / COVERING_LEVEL));
  }

  @Override
  public List<ColorKey> keys(String quantity, IntUnaryOperator seen) {
    return Collections.singletonList(scale.bar(quantity, level -> seen.applyAsInt(color(level))));
  }
}
