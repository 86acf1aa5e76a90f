package covtree.density.kernel;

import covtree.density.points.WorkingDomain;
import covtree.task.Workers;

/**
 * Kernels and a flat level, each carrying an amount in one or more channels, such as its mass in
 * each stratum.
 */
public final class KernelLayer {
  /** Shapes and places. A kernel with no mass is left out, whatever its amounts. */
  public final KernelList kernels;

  public final KernelProfile profile;

  /** Whether the kernels' elongation says anything of the points. */
  public final boolean oriented;

  /** {@code amounts[channel][kernel]}. */
  public final float[][] amounts;

  /** For each channel, the amount that is spread evenly over the domain. */
  public final double[] flat;

  public KernelLayer(
      KernelList kernels,
      KernelProfile profile,
      boolean oriented,
      float[][] amounts,
      double[] flat) {
    this.kernels = kernels;
    this.profile = profile;
    this.oriented = oriented;
    this.amounts = amounts;
    this.flat = flat;
  }

  /** One channel, which holds the kernels' own masses. */
  public static KernelLayer ofMasses(KernelList kernels, KernelProfile profile, boolean oriented) {
    return new KernelLayer(
        kernels, profile, oriented, new float[][] {kernels.masses}, new double[1]);
  }

  /** No kernels, and a flat amount in each channel. */
  public static KernelLayer flat(WorkingDomain domain, double[] amounts) {
    return new KernelLayer(
        new KernelList(domain, 0),
        KernelProfile.BELL,
        false,
        new float[amounts.length][0],
        amounts);
  }

  /** The layer as points with those error variances see it. */
  public KernelLayer seenWith(double[] errorVariances) {
    return new KernelLayer(kernels.seenWith(errorVariances), profile, oriented, amounts, flat);
  }

  /** One channel, which is a weighted sum of these. */
  public KernelLayer mix(double[] weights) {
    KernelList mixed = kernels.copy();
    double mixedFlat = 0;
    for (int kernel = 0; kernel < mixed.size; kernel++) {
      double mass = 0;
      for (int channel = 0; channel < amounts.length; channel++) {
        mass += weights[channel] * amounts[channel][kernel];
      }
      mixed.masses[kernel] = (float) mass;
    }
    for (int channel = 0; channel < amounts.length; channel++) {
      mixedFlat += weights[channel] * flat[channel];
    }
    return new KernelLayer(
        mixed, profile, oriented, new float[][] {mixed.masses}, new double[] {mixedFlat});
  }

  /** Adds each channel's density at each site to {@code sums[channel][site]}. */
  public void addAt(SiteHierarchy sites, float[][] sums, Workers workers) {
    PackedKernels footprints = BoundaryReflection.pack(kernels, profile, workers);
    FootprintDealer dealer = FootprintDealer.of(footprints, workers);
    int[] pieces = sites.pieces();
    workers.forRanges(
        "Measuring density",
        pieces.length,
        1,
        () -> {
          KernelCoverage hits = new KernelCoverage(sites, footprints);
          return (piece, end) ->
              hits.walk(
                  pieces[piece], dealer.reaching(sites, pieces[piece]), () -> addLeaf(hits, sums));
        });
  }

  private void addLeaf(KernelCoverage hits, float[][] sums) {
    float[] values = hits.values;
    int[] sites = hits.sites;
    for (int hit = 0, end = hits.runStarts[hits.runs]; hit < end; hit++) {
      values[hit] = profile.at(values[hit]);
    }
    for (int channel = 0; channel < amounts.length; channel++) {
      float[] sum = sums[channel];
      float level = (float) (flat[channel] / kernels.domain.volume());
      for (int site = hits.from; site < hits.to; site++) {
        sum[site] += level;
      }
      for (int run = 0; run < hits.runs; run++) {
        int footprint = hits.runFootprints[run];
        float peak =
            hits.footprints.data[footprint * PackedKernels.STRIDE + PackedKernels.PEAK]
                * amounts[channel][hits.footprints.kernels[footprint]];
        int end = peak != 0 ? hits.runStarts[run + 1] : 0;
        for (int hit = hits.runStarts[run]; hit < end; hit++) {
          sum[sites[hit]] += peak * values[hit];
        }
      }
    }
  }
}
