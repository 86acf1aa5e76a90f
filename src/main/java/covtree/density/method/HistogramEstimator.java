package covtree.density.method;

import covtree.density.points.PointCloud;
import covtree.task.Workers;

/** Counts each point in its own pixel. */
public final class HistogramEstimator implements DensityEstimator {
  @Override
  public DensityEstimate estimate(PointCloud cloud, Workers workers) {
    return new DensityEstimate(new HistogramField(cloud), new FitNotes(), share -> this);
  }
}
