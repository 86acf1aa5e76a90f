package covtree.density.fit;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.PointCells;
import covtree.density.points.PointSubset;
import covtree.density.points.SymmetricMatrix;
import covtree.geometry.PrincipalAxes;
import covtree.task.Workers;

/**
 * Finds the points that lie on long filaments, by the shape of coarse kernels fitted to them.
 *
 * <p>Spots need fine kernels, which would draw beads along a filament of the same density. So
 * filaments get a stratum, and a blend, of their own. The constants were tuned on simulated
 * filaments among rings of spots.
 */
final class FilamentDetector {
  /** The kernels' k, over the cube root of the number of points. */
  private static final double COARSE_K = 24;

  /**
   * A kernel counts as a filament's from the first of these ratios of axes, and fully from the
   * second.
   */
  private static final double LEAST_RATIO = 2;

  private static final double FULL_RATIO = 3;

  /** Likewise a point, by the share of its density that comes from such kernels. */
  private static final double LEAST_SHARE = 0.4;

  private static final double FULL_SHARE = 0.7;

  private FilamentDetector() {}

  /** The strata of a prepared cloud, with one more for its filaments. */
  static DensityStrata addStratum(PreparedCloud prepared, Workers workers) {
    PointSubset points = prepared.points;
    int k = (int) Math.ceil(COARSE_K * StrictMath.cbrt(points.size));
    MixtureFitter fitter = MixtureFitter.of(prepared, k, workers);
    KernelMixture mixture = fitter.fit(fitter.seeds(), true);
    KernelList kernels = mixture.kernels;
    float[][] amounts = {kernels.masses, filamentMasses(kernels)};
    PointCells cells = PointCells.of(points, 0, points.size, k / 48.0, 0.5, workers);
    float[][] densities = new float[2][cells.size];
    new KernelLayer(kernels, KernelProfile.BELL, true, amounts, new double[] {mixture.flat, 0})
        .seenWith(prepared.typicalErrorVariances())
        .addAt(SiteHierarchy.over(cells), densities, workers);
    return prepared.strata.withFilaments(
        cells,
        cell -> ramp(densities[1][cell] / densities[0][cell], LEAST_SHARE, FULL_SHARE),
        workers);
  }

  private static float[] filamentMasses(KernelList kernels) {
    int dimensions = kernels.domain.dimensions;
    PrincipalAxes axes = new PrincipalAxes(dimensions);
    double[] covariance = new double[6];
    double[] full = new double[dimensions * dimensions];
    float[] masses = new float[kernels.size];
    for (int kernel = 0; kernel < kernels.size; kernel++) {
      kernels.covariance(kernel, covariance);
      SymmetricMatrix.toRowMajor(covariance, dimensions, full);
      axes.solve(full);
      double ratio = axes.deviation(0) / axes.deviation(1);
      masses[kernel] = (float) (kernels.masses[kernel] * ramp(ratio, LEAST_RATIO, FULL_RATIO));
    }
    return masses;
  }

  /** 0 up to one value, 1 from another, and a straight line between. */
  private static double ramp(double value, double from, double to) {
    return value > from ? Math.min(1, (value - from) / (to - from)) : 0;
  }
}
