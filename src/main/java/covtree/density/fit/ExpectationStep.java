package covtree.density.fit;

import covtree.density.kernel.BoundaryReflection;
import covtree.density.kernel.FootprintDealer;
import covtree.density.kernel.KernelCoverage;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.PackedKernels;
import covtree.density.kernel.SiteHierarchy;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * Shares each cell among the kernels that cover it and a flat level, in proportion to their
 * densities there, and sums what each footprint receives. This is the expectation step of EM.
 */
final class ExpectationStep {
  /** Adds up one run of hits. */
  interface Tally {
    /**
     * Adds the run to its footprint's sums.
     *
     * @param hits whose values are now the footprints' densities
     * @param scales for each site of the leaf, 1 over the total density
     * @param at where the run's footprint has its sums
     */
    void add(KernelCoverage hits, int run, float[] scales, float[] sums, int at);
  }

  final PackedKernels footprints;

  /** The sums of footprint s start at {@code s * width}. */
  final float[] sums;

  /** For each cell, the share that went to the flat level. */
  final float[] flatShares;

  final KernelList kernels;

  private final float flatDensity;
  private final int width;
  private final Tally tally;

  private ExpectationStep(
      KernelList kernels,
      PackedKernels footprints,
      double flatMass,
      int cells,
      int width,
      Tally tally) {
    this.kernels = kernels;
    this.footprints = footprints;
    this.width = width;
    this.tally = tally;
    flatDensity = (float) (flatMass / kernels.domain.volume());
    flatShares = new float[cells];
    sums = new float[footprints.size * width];
  }

  /**
   * Runs the step.
   *
   * @param flatMass more than 0, so that every cell has somewhere to go
   * @param width how many sums the tally keeps for a footprint
   */
  static ExpectationStep run(
      SiteHierarchy cells,
      KernelList kernels,
      double flatMass,
      int width,
      Tally tally,
      Workers workers) {
    PackedKernels footprints = BoundaryReflection.packRoughly(kernels, KernelProfile.BELL, workers);
    ExpectationStep step =
        new ExpectationStep(kernels, footprints, flatMass, cells.to(0), width, tally);
    step.share(cells, workers);
    return step;
  }

  private void share(SiteHierarchy cells, Workers workers) {
    FootprintDealer dealer = FootprintDealer.of(footprints, workers);
    int[] pieces = cells.pieces();
    int[][] reaching = new int[pieces.length][];
    float[][] parts = new float[pieces.length][];
    workers.forRanges(
        "Fitting kernels",
        pieces.length,
        1,
        () -> {
          KernelCoverage hits = new KernelCoverage(cells, footprints);
          float[] scales = new float[SiteHierarchy.MOST_LEAF_SITES];
          return (piece, end) -> {
            reaching[piece] = dealer.reaching(cells, pieces[piece]);
            float[] part = new float[reaching[piece].length * width];
            hits.walk(pieces[piece], reaching[piece], () -> shareLeaf(hits, scales, part));
            parts[piece] = part;
          };
        });
    for (int piece = 0; piece < parts.length; piece++) {
      addPart(reaching[piece], parts[piece]);
    }
  }

  private void addPart(int[] listed, float[] part) {
    for (int i = 0; i < listed.length; i++) {
      for (int j = 0; j < width; j++) {
        sums[listed[i] * width + j] += part[i * width + j];
      }
    }
  }

  private void shareLeaf(KernelCoverage hits, float[] scales, float[] part) {
    Arrays.fill(scales, flatDensity);
    float[] values = hits.values;
    int[] sites = hits.sites;
    int first = hits.from;
    for (int run = 0; run < hits.runs; run++) {
      int footprint = hits.runFootprints[run];
      float peak =
          hits.footprints.data[footprint * PackedKernels.STRIDE + PackedKernels.PEAK]
              * kernels.masses[hits.footprints.kernels[footprint]];
      for (int hit = hits.runStarts[run], end = hits.runStarts[run + 1]; hit < end; hit++) {
        float density = peak * KernelProfile.bell(values[hit]);
        values[hit] = density;
        scales[sites[hit] - first] += density;
      }
    }
    for (int site = hits.from; site < hits.to; site++) {
      scales[site - hits.from] = 1 / scales[site - hits.from];
      flatShares[site] = flatDensity * scales[site - hits.from];
    }
    for (int run = 0; run < hits.runs; run++) {
      tally.add(hits, run, scales, part, hits.runFootprints[run] * width);
    }
  }

  /** The part of the cells' masses that went to the flat level. */
  double flatPart(float[] cellMasses) {
    double sum = 0;
    for (int cell = 0; cell < flatShares.length; cell++) {
      sum += flatShares[cell] * cellMasses[cell];
    }
    return sum;
  }
}
