package covtree.density;

import covtree.density.points.PointCloud;
import covtree.density.render.DensityField;
import covtree.density.render.DensityField.MassRule;
import covtree.density.render.DensityImage;
import covtree.density.render.KernelSums;
import covtree.density.render.PixelMath;
import covtree.density.render.PointMeasures;
import covtree.density.render.RenderGrid;
import covtree.density.render.ShapeMaps;
import covtree.geometry.Grid;
import covtree.task.Workers;

/** Draws fitted models on grids, and measures them at their points. */
public final class DensityRenderer {
  private DensityRenderer() {}

  /** Draws a model on any grid of its dimensions, and with {@code shapes} its kernels' shapes. */
  public static DensityImage render(
      DensityModel model, Grid grid, boolean shapes, Workers workers) {
    PointCloud cloud = model.cloud;
    DensityField field = model.estimate.field;
    RenderGrid target = new RenderGrid(grid, cloud.domain);
    KernelSums sums = field.draw(target, shapes, workers);
    ShapeMaps maps = shapes ? ShapeMaps.replace(sums, grid.dimensions(), workers) : null;
    float[][] mass = sums.mass();
    double scale = cloud.unitWeight;
    if (field.massRule() != MassRule.COUNTED) {
      target.dimPartPixels(mass);
      double wanted = massToHold(cloud, field.massRule(), grid, workers);
      double drawn = wanted > 0 ? PixelMath.sum(mass, workers) : 0;
      scale = drawn > 0 ? wanted / drawn : scale;
    }
    PixelMath.scale(mass, scale, workers);
    return new DensityImage(mass, scale / cloud.unitWeight, maps);
  }

  /** Fills in the rows of a model's points, on the same scale as an image of it. */
  public static void measure(
      DensityModel model, DensityImage image, PointMeasures measures, Workers workers) {
    PointCloud cloud = model.cloud;
    if (cloud.size > 0) {
      double perVolume = image.massCorrection * cloud.unitWeight / cloud.domain.unitVolume();
      measures.fill(cloud, model.estimate.field.measure(cloud, workers), perVolume, workers);
    }
  }

  /** The weight that an image must sum to; 0 if it is a crop, whose edges mass may cross. */
  private static double massToHold(PointCloud cloud, MassRule rule, Grid grid, Workers workers) {
    if (cloud.domain.liesIn(grid)) {
      return cloud.unitWeight * cloud.size;
    }
    return rule == MassRule.RESCALED ? cloud.weightIn(grid, workers) : 0;
  }
}
