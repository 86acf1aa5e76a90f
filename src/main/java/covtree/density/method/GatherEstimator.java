package covtree.density.method;

import covtree.density.fit.BlurKernels;
import covtree.density.points.PointCloud;
import covtree.density.render.KernelField;
import covtree.task.Workers;

/** The paper's estimator: each place sums the B-spline over its own neighbors. */
public final class GatherEstimator implements DensityEstimator {
  private final NeighborRule rule;

  public GatherEstimator(NeighborRule rule) {
    this.rule = rule;
  }

  @Override
  public DensityEstimate estimate(PointCloud cloud, Workers workers) {
    KernelField narrowest = new KernelField(BlurKernels.exact(cloud, 0, workers));
    return new DensityEstimate(
        new GatherField(cloud, cloud.tree(workers), rule, narrowest),
        rule.notes(cloud),
        share -> new GatherEstimator(rule.forShare(share)));
  }
}
