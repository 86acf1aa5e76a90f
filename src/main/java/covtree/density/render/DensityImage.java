package covtree.density.render;

import covtree.density.points.PointCloud;
import covtree.density.render.DensityField.MassRule;
import covtree.geometry.Grid;
import covtree.task.Workers;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A density drawn on a grid. */
public final class DensityImage {
  /** Expected points, or weight, in each pixel: {@code mass[z][y * width + x]}. */
  public final float[][] mass;

  /** The factor that made the drawn kernels sum to the points' mass. It is 1 but for sampling. */
  public final double massCorrection;

  private final @Nullable ShapeMaps shapes;

  public DensityImage(float[][] mass, double massCorrection, @Nullable ShapeMaps shapes) {
    this.mass = mass;
    this.massCorrection = massCorrection;
    this.shapes = shapes;
  }

  /** Draws a field that was fitted to a cloud. */
  public static DensityImage draw(
      DensityField field, PointCloud cloud, Grid grid, boolean shapes, Workers workers) {
    RenderGrid target = new RenderGrid(grid, cloud.domain);
    KernelSums sums = field.draw(target, shapes, workers);
    ShapeMaps maps = shapes ? ShapeMaps.replace(sums, grid.dimensions(), workers) : null;
    double seen = target.trim(sums.mass(), field.massRule(), workers);
    if (maps != null && !cloud.domain.exposure.isEven()) {
      WindowMask mask = new WindowMask(cloud.domain.exposure, grid);
      Stream.of(maps.anisotropy, maps.angle, maps.elevation)
          .forEach(map -> mask.apply(map, workers));
    }
    return scaled(
        sums.mass(),
        maps,
        massToHold(cloud, field.massRule(), grid, workers) / seen,
        cloud,
        workers);
  }

  /**
   * Multiplies the mass by a factor, or without a usable one just takes it to the table's units.
   */
  static DensityImage scaled(
      float[][] mass, @Nullable ShapeMaps maps, double factor, PointCloud cloud, Workers workers) {
    double unit = cloud.unitWeight / cloud.domain.unitExposure();
    double scale = factor > 0 && Double.isFinite(factor) ? factor : unit;
    PixelMath.scale(mass, scale, workers);
    return new DensityImage(mass, scale / unit, maps);
  }

  /**
   * The weight that an image must sum to; 0 for counts, and for a crop, whose edges mass crosses.
   */
  static double massToHold(PointCloud cloud, MassRule rule, Grid grid, Workers workers) {
    if (rule != MassRule.COUNTED && cloud.domain.liesIn(grid)) {
      return cloud.unitWeight * cloud.size;
    }
    return rule == MassRule.RESCALED ? cloud.weightIn(grid, workers) : 0;
  }

  /** The maps of an image that was drawn with them. */
  public ShapeMaps shapes() {
    return Objects.requireNonNull(shapes, "The image was drawn without shapes.");
  }
}
