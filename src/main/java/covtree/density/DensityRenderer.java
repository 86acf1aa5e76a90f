package covtree.density;

import covtree.density.points.Exposure;
import covtree.density.points.PointCloud;
import covtree.density.render.DensityImage;
import covtree.density.render.DensityProjection;
import covtree.density.render.PointMeasures;
import covtree.density.render.RenderGrid;
import covtree.geometry.Grid;
import covtree.task.Workers;

/** Draws fitted models on grids, and measures them at their points. */
public final class DensityRenderer {
  private DensityRenderer() {}

  /** Draws a model on any grid of its dimensions, and with {@code shapes} its kernels' shapes. */
  public static DensityImage render(
      DensityModel model, Grid grid, boolean shapes, Workers workers) {
    return render(model, grid, model.cloud.domain.exposure, shapes, workers);
  }

  /** The same, with the model's window and sensitivity as that grid's pixels see them. */
  public static DensityImage render(
      DensityModel model, Grid grid, Exposure exposure, boolean shapes, Workers workers) {
    RenderGrid target = new RenderGrid(grid, model.cloud.domain, exposure);
    return DensityImage.draw(model.estimate.field, model.cloud, target, shapes, workers);
  }

  /** Gives shapes to an image that was drawn of that model on that grid without them. */
  public static DensityImage addShapes(
      DensityModel model, DensityImage image, Grid grid, Workers workers) {
    RenderGrid target = new RenderGrid(grid, model.cloud.domain);
    return image.withShapes(model.estimate.field, model.cloud, target, workers);
  }

  /** Sums a 3D model along z, over a grid's slices. */
  public static DensityProjection project(
      DensityModel model, Grid grid, Exposure exposure, boolean shapes, Workers workers) {
    RenderGrid target = new RenderGrid(grid, model.cloud.domain, exposure);
    return DensityProjection.of(model.estimate.field, model.cloud, target, shapes, workers);
  }

  /** Gives shapes to a projection that was made of that model on that grid without them. */
  public static DensityProjection addShapes(
      DensityModel model, DensityProjection seen, Grid grid, Exposure exposure, Workers workers) {
    RenderGrid target = new RenderGrid(grid, model.cloud.domain, exposure);
    return seen.withShapes(model.estimate.field, model.cloud, target, workers);
  }

  /** Fills in the rows of a model's points, on the same scale as an image of it. */
  public static void measure(
      DensityModel model, DensityImage image, PointMeasures measures, Workers workers) {
    if (model.fitWhole != null) {
      measure(model.fitWhole.apply(workers), image, measures, workers);
    }
    PointCloud cloud = model.cloud;
    if (cloud.size > 0) {
      double perVolume = image.massCorrection * cloud.unitWeight / cloud.domain.unitVolume();
      measures.fill(cloud, model.estimate.field.measure(cloud, workers), perVolume, workers);
    }
  }
}
