package covtree.density;

import covtree.task.Workers;
import covtree.tree.CovarianceTree;

/** Each point spreads its mass over the ellipsoid of its own neighbours. */
final class Scatter {
  private static final int POINTS_PER_LAYER = 1 << 17;

  private Scatter() {}

  static void estimate(Recipe recipe, Cloud cloud, Canvas canvas, Workers workers) {
    CovarianceTree tree = cloud.tree(workers);
    int grain = Math.max(1, Math.min(512, (1 << 16) / recipe.k));
    for (int start = 0; start < cloud.size; start += POINTS_PER_LAYER) {
      int first = start;
      Kernels kernels = new Kernels(cloud.domain, Math.min(POINTS_PER_LAYER, cloud.size - first));
      System.arraycopy(cloud.positions, 3 * first, kernels.centres, 0, kernels.centres.length);
      workers.forRanges(
          "Finding neighbourhoods",
          kernels.size,
          grain,
          () -> {
            Neighborhoods found = new Neighborhoods(cloud.domain, recipe.search(tree));
            return (from, to) -> {
              for (int kernel = from; kernel < to; kernel++) {
                if (kernel == from || !cloud.repeats(first + kernel)) {
                  found.find(kernels.centres, kernel);
                }
                kernels.setCovariance(kernel, found.covariance);
                kernels.masses[kernel] = cloud.weight(first + kernel);
              }
            };
          });
      canvas.add(Layer.ofMasses(kernels, Profile.SPLINE, recipe.mahalanobis));
    }
  }
}
