package covtree.density.render;

import covtree.density.points.PointCloud;
import covtree.density.render.DensityField.MassRule;
import covtree.geometry.Grid;
import covtree.task.Workers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A density drawn on a grid. */
public final class DensityImage {
  /** Expected points, or weight, in each pixel: {@code mass[z][y * width + x]}. */
  public final float[][] mass;

  /** The factor that made the drawn kernels sum to the points' mass. It is 1 but for sampling. */
  public final double massCorrection;

  private final @Nullable ShapeMaps shapes;

  public DensityImage(float[][] mass, double massCorrection) {
    this(mass, massCorrection, null);
  }

  private DensityImage(float[][] mass, double massCorrection, @Nullable ShapeMaps shapes) {
    this.mass = mass;
    this.massCorrection = massCorrection;
    this.shapes = shapes;
  }

  /** Draws a field that was fitted to a cloud. */
  public static DensityImage draw(
      DensityField field, PointCloud cloud, RenderGrid target, boolean shapes, Workers workers) {
    KernelSums sums = field.draw(target, shapes, workers);
    double seen = target.trim(sums.mass(), field.massRule(), workers);
    double factor = massToHold(cloud, field.massRule(), target.grid, workers) / seen;
    DensityImage image = scaled(sums.mass(), factor, cloud, workers);
    return shapes ? image.withShapes(sums.elongation(), cloud, target, workers) : image;
  }

  /** This image of that field, as it would be if it had been drawn with shapes. */
  public DensityImage withShapes(
      DensityField field, PointCloud cloud, RenderGrid target, Workers workers) {
    int channels = KernelSums.elongationChannels(target.domain.dimensions);
    return withShapes(field.drawElongation(target, channels, workers), cloud, target, workers);
  }

  private DensityImage withShapes(
      float[][][] elongation, PointCloud cloud, RenderGrid target, Workers workers) {
    for (float[][] channel : elongation) {
      target.dimPartPixels(channel);
    }
    return withMaps(elongation, target.domain.dimensions, cloud, workers);
  }

  /** This mass, with maps that are made in place from the elongation as it was drawn. */
  DensityImage withMaps(float[][][] elongation, int dimensions, PointCloud cloud, Workers workers) {
    KernelSums sums = KernelSums.of(mass, elongation);
    return new DensityImage(
        mass, massCorrection, ShapeMaps.replace(sums, massScale(cloud), dimensions, workers));
  }

  /** What the drawn kernels were multiplied by, to give this mass. */
  double massScale(PointCloud cloud) {
    return massCorrection * unitMass(cloud);
  }

  /**
   * Multiplies the mass by a factor, or without a usable one just takes it to the table's units.
   */
  static DensityImage scaled(float[][] mass, double factor, PointCloud cloud, Workers workers) {
    double unit = unitMass(cloud);
    double scale = factor > 0 && Double.isFinite(factor) ? factor : unit;
    PixelMath.scale(mass, scale, workers);
    return new DensityImage(mass, scale / unit);
  }

  private static double unitMass(PointCloud cloud) {
    return cloud.unitWeight / cloud.domain.unitExposure();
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

  public boolean hasShapes() {
    return shapes != null;
  }

  /** The maps of an image that was drawn with them. */
  public ShapeMaps shapes() {
    return Objects.requireNonNull(shapes, "The image was drawn without shapes.");
  }

  /** An image that shares no pixels with this one, with or without its shapes. */
  public DensityImage copy(boolean withShapes) {
    return new DensityImage(
        PixelMath.copy(mass), massCorrection, withShapes ? shapes().copy() : null);
  }
}
