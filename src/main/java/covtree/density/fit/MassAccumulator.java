package covtree.density.fit;

import covtree.density.kernel.KernelCoverage;

/** Sums how much of each stratum's mass a footprint receives. */
final class MassAccumulator implements ExpectationStep.Tally {
  private final float[][] cellMasses;

  /** The masses are indexed by stratum and cell. */
  MassAccumulator(float[][] cellMasses) {
    this.cellMasses = cellMasses;
  }

  @Override
  public void add(KernelCoverage hits, int run, float[] scales, float[] sums, int at) {
    float[] values = hits.values;
    int[] sites = hits.sites;
    int start = hits.runStarts[run];
    int end = hits.runStarts[run + 1];
    for (int hit = start; hit < end; hit++) {
      values[hit] *= scales[sites[hit] - hits.from];
    }
    for (int stratum = 0; stratum < cellMasses.length; stratum++) {
      float[] masses = cellMasses[stratum];
      float sum = 0;
      for (int hit = start; hit < end; hit++) {
        sum += values[hit] * masses[sites[hit]];
      }
      sums[at + stratum] += sum;
    }
  }
}
