package covtree.density.method;

import covtree.density.points.PointCloud;
import covtree.density.render.DensityField;
import covtree.density.render.KernelField;
import covtree.task.Workers;
import java.util.Collections;
import java.util.function.DoubleFunction;

/** What a {@link DensityEstimator} found, and what it chose on the way. */
public final class DensityEstimate {
  public final DensityField field;
  public final FitNotes notes;

  /**
   * Repeats the estimator's choices on a share of the same points, with no new tuning and at the
   * same scale of smoothing.
   */
  public final DoubleFunction<DensityEstimator> forShare;

  DensityEstimate(DensityField field, FitNotes notes, DoubleFunction<DensityEstimator> forShare) {
    this.field = field;
    this.notes = notes;
    this.forShare = forShare;
  }

  /** Runs an estimator, or gives a density of 0 for a cloud with no points. */
  public static DensityEstimate of(DensityEstimator estimator, PointCloud cloud, Workers workers) {
    return cloud.size > 0
        ? estimator.estimate(cloud, workers)
        : new DensityEstimate(
            new KernelField(Collections.emptyList()), new FitNotes(), share -> estimator);
  }
}
