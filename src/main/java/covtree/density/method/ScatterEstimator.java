package covtree.density.method;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelProfile;
import covtree.density.points.PointCloud;
import covtree.density.render.KernelField;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.ArrayList;
import java.util.List;

/** Each point spreads its mass over the ellipsoid of its own neighbors. */
public final class ScatterEstimator implements DensityEstimator {
  /** Bounds the memory that drawing takes. */
  private static final int POINTS_PER_LAYER = 1 << 17;

  private final NeighborRule rule;

  public ScatterEstimator(NeighborRule rule) {
    this.rule = rule;
  }

  @Override
  public DensityEstimate estimate(PointCloud cloud, Workers workers) {
    return new DensityEstimate(
        new KernelField(layers(cloud, workers)),
        rule.notes(cloud),
        share -> new ScatterEstimator(rule.forShare(share)));
  }

  List<KernelLayer> layers(PointCloud cloud, Workers workers) {
    CovarianceTree tree = cloud.tree(workers);
    List<KernelLayer> layers = new ArrayList<>();
    for (int first = 0; first < cloud.size; first += POINTS_PER_LAYER) {
      KernelList kernels = kernels(cloud, tree, first, workers);
      layers.add(KernelLayer.ofMasses(kernels, KernelProfile.SPLINE, rule.mahalanobis));
    }
    return layers;
  }

  private KernelList kernels(PointCloud cloud, CovarianceTree tree, int first, Workers workers) {
    KernelList kernels =
        new KernelList(cloud.domain, Math.min(POINTS_PER_LAYER, cloud.size - first));
    System.arraycopy(cloud.positions, 3 * first, kernels.centers, 0, kernels.centers.length);
    workers.forRanges(
        "Finding neighborhoods",
        kernels.size,
        rule.grain(),
        () -> {
          NeighborhoodKernel found = new NeighborhoodKernel(cloud.domain, rule.search(tree));
          return (from, to) -> {
            for (int kernel = from; kernel < to; kernel++) {
              if (kernel == from || !cloud.repeats(first + kernel)) {
                found.find(kernels.centers, kernel);
              }
              kernels.setCovariance(kernel, found.covariance);
              kernels.masses[kernel] = cloud.weight(first + kernel);
            }
          };
        });
    return kernels;
  }
}
