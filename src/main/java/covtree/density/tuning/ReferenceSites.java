package covtree.density.tuning;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.ExposurePyramid;
import covtree.density.points.MortonOrder;
import covtree.density.points.PointCloud;
import covtree.density.points.WorkingDomain;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evenly spread sites, at which to integrate a candidate against an uneven exposure.
 *
 * <p>Each kernel is normalized by a quadrature that may be off by a few parts in a thousand. In a
 * large table even that would gain significantly over a flat density, and pass for structure.
 */
final class ReferenceSites {
  /** As many as the points held out, within these limits: fewer points notice less of an error. */
  private static final int FEWEST = 512;

  private static final int MOST = 8192;

  /** The most that the kernels' own quadrature is off by, as measured at straight edges. */
  private static final double QUADRATURE_ERROR = 0.005;

  /** The steps of Roberts's low-discrepancy sequence, in 2D and in 3D. */
  private static final double[][] STEPS = {
    {0.7548776662466927, 0.5698402909980532},
    {0.8191725133961645, 0.6710436067037893, 0.5497004779019703}
  };

  private final SiteHierarchy sites;

  /** The exposure at each site, scaled to sum to 1. */
  private final double[] weights;

  private ReferenceSites(SiteHierarchy sites, double[] weights) {
    this.sites = sites;
    this.weights = weights;
  }

  /** Null if the domain's exposure is even. */
  static @Nullable ReferenceSites in(WorkingDomain domain, int heldOut, Workers workers) {
    ExposurePyramid exposure = domain.exposurePyramid();
    if (exposure == null) {
      return null;
    }
    int wanted = Math.max(FEWEST, Math.min(MOST, heldOut));
    float[] places = new float[3 * wanted];
    int count = 0;
    for (int i = 0; count < wanted && i < 1000 * wanted; i++) {
      for (int axis = 0; axis < domain.dimensions; axis++) {
        double share = (i + 0.5) * STEPS[domain.dimensions - 2][axis] % 1;
        places[3 * count + axis] = (float) (domain.low[axis] + share * domain.side(axis));
      }
      count += exposure.at(places, count) > 0 ? 1 : 0;
    }
    if (count < wanted) {
      return null;
    }
    MortonOrder order = MortonOrder.of(domain.dimensions, places, workers);
    float[] sorted = PointCloud.gather(places, order.order, workers);
    double[] weights =
        IntStream.range(0, wanted).mapToDouble(i -> exposure.at(sorted, i)).toArray();
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / sum);
    return new ReferenceSites(SiteHierarchy.over(sorted, site -> order.keys[site]), weights);
  }

  /**
   * The factor that makes a layer hold its mass. It is 1 for a layer too rough to integrate here.
   */
  double correction(KernelLayer layer, Workers workers) {
    double[] everyChannel = new double[layer.amounts.length];
    Arrays.fill(everyChannel, 1);
    KernelLayer total = layer.mix(everyChannel);
    double mass = total.flat[0];
    for (float amount : total.amounts[0]) {
      mass += amount;
    }
    float[][] densities = new float[1][weights.length];
    total.addAt(sites, densities, workers);
    double excess = 0;
    double variance = 0;
    for (int site = 0; site < weights.length; site++) {
      double term = weights[site] * (densities[0][site] * layer.kernels.domain.volume() / mass - 1);
      excess += term;
      variance += term * term;
    }
    double trust =
        QUADRATURE_ERROR * QUADRATURE_ERROR / (QUADRATURE_ERROR * QUADRATURE_ERROR + variance);
    return 1 / (1 + trust * excess);
  }
}
