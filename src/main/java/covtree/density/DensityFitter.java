package covtree.density;

import covtree.density.method.DensityEstimate;
import covtree.density.method.DensityEstimator;
import covtree.density.points.CropMargin;
import covtree.density.points.Exposure;
import covtree.density.points.PointCloud;
import covtree.density.points.PointData;
import covtree.density.points.WorkingDomain;
import covtree.density.render.RenderGrid;
import covtree.geometry.Grid;
import covtree.task.Checksum;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Fits models in one domain, to all of a table's points or to groups of them. */
public final class DensityFitter {
  private final PointData points;
  private final WorkingDomain domain;

  private DensityFitter(PointData points, WorkingDomain domain) {
    this.points = points;
    this.domain = domain;
  }

  /** The grid sets the field of view and the finest detail. No pixels are allocated for it. */
  public static DensityFitter on(PointData points, Grid grid, Workers workers) {
    return on(points, grid, Exposure.EVEN, workers);
  }

  /** The same, for points that were seen through a window or with an uneven sensitivity. */
  public static DensityFitter on(PointData points, Grid grid, Exposure exposure, Workers workers) {
    return new DensityFitter(points, WorkingDomain.of(points.positions(), grid, exposure, workers));
  }

  /** Fits a model to the listed rows. */
  public DensityModel fit(int[] rows, DensitySettings settings, Workers workers) {
    boolean auto = settings.method() == DensitySettings.Method.AUTO;
    PointData used = auto ? points : points.withoutPrecisions();
    Function<Workers, DensityModel> whole =
        threads ->
            fit(
                settings.estimator(),
                PointCloud.of(used, rows, domain.withPyramid(threads), threads),
                threads);
    WorkingDomain part =
        auto ? CropMargin.around(domain, points.positions(), rows, workers) : domain;
    if (part == domain) {
      return whole.apply(workers);
    }
    PointCloud near = PointCloud.of(used, rows, part, workers);
    return new DensityModel(near, DensityEstimate.of(settings.estimator(), near, workers), whole);
  }

  /**
   * Fits a model to some of another model's rows, with that one's choices and at its scale of
   * smoothing. Nothing is tuned again, so this is much faster than the first fit.
   */
  public static DensityModel refit(DensityModel model, IntPredicate keepsRow, Workers workers) {
    PointCloud all = model.cloud;
    PointCloud part = all.subset(point -> keepsRow.test(all.rows[point]), workers);
    return fit(model.estimate.forShare.apply(part.size / Math.max(1.0, all.size)), part, workers);
  }

  private static DensityModel fit(DensityEstimator estimator, PointCloud cloud, Workers workers) {
    return new DensityModel(cloud, DensityEstimate.of(estimator, cloud, workers), null);
  }

  /** Whether the pixels of its fit left the model free, so that finer ones would add nothing. */
  public static boolean isResolved(DensityModel model) {
    return model.estimate.field.isResolved();
  }

  /** A number that is equal wherever fits of those groups of rows would give equal models. */
  public long checksum(int[][] groups, DensitySettings settings) {
    Checksum sum = new Checksum();
    settings.addTo(sum);
    domain.addTo(sum, points);
    Arrays.stream(groups).forEach(sum::add);
    if (settings.method() == DensitySettings.Method.HISTOGRAM
        || Arrays.stream(groups).anyMatch(CropMargin::appliesTo)) {
      domain.grid.addTo(sum);
    }
    return sum.value();
  }

  public Grid grid() {
    return domain.grid;
  }

  public int pointCount() {
    return points.size();
  }

  /** Whether an edge of the field runs through a grid's outermost pixels, which then hold less. */
  public boolean cutsPixelsOf(Grid grid) {
    return new RenderGrid(grid, domain).hasPartPixels();
  }
}
