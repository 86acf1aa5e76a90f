package covtree.density.method;

import covtree.density.points.PointCloud;
import covtree.task.Workers;

/** One way to turn points into a density. */
public interface DensityEstimator {
  /** Fits a density to a cloud of at least one point. */
  DensityEstimate estimate(PointCloud cloud, Workers workers);
}
