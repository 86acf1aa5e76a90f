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
    for (int stratum = 0; stratum < cellMasses.length; stratum++) {
      float[] masses = cellMasses[stratum];
      float sum = 0;
      for (int hit = hits.runStarts[run]; hit < hits.runStarts[run + 1]; hit++) {
        int cell = hits.sites[hit];
        sum += hits.values[hit] * scales[cell - hits.from] * masses[cell];
      }
      sums[at + stratum] += sum;
    }
  }
}
