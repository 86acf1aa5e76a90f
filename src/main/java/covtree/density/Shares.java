package covtree.density;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Shares each cell among the kernels that cover it and a flat level, in proportion to their
 * densities there, and sums what each stamp receives. This is the expectation step of EM.
 */
final class Shares {
  /** Adds up one run of hits. */
  interface Tally {
    /**
     * Adds the run to its stamp's sums.
     *
     * @param hits whose values are now the stamps' densities
     * @param scales for each site of the leaf, 1 over the total density
     * @param at where the run's stamp has its sums
     */
    void add(Hits hits, int run, float[] scales, double[] sums, int at);
  }

  final Stamps stamps;

  /** The sums of stamp s start at {@code s * width}. */
  final double[] sums;

  /** For each cell, the share that went to the flat level. */
  final float[] flatShares;

  private final Kernels kernels;
  private final float flatDensity;
  private final int width;
  private final Tally tally;

  /**
   * @param flatMass more than 0, so that every cell has somewhere to go
   * @param width how many sums the tally keeps for a stamp
   */
  Shares(Blocks cells, Kernels kernels, double flatMass, int width, Tally tally, Workers workers) {
    this.kernels = kernels;
    this.width = width;
    this.tally = tally;
    flatDensity = (float) (flatMass / kernels.domain.volume());
    stamps = Walls.stamp(kernels, Profile.BELL, workers);
    flatShares = new float[cells.to(0)];
    List<Blocks.Piece> pieces = cells.pieces(stamps, workers);
    double[][] parts = new double[pieces.size()][];
    workers.forRanges(
        "Fitting kernels",
        pieces.size(),
        1,
        () -> {
          Hits hits = new Hits(cells, stamps);
          float[] scales = new float[Blocks.MOST_LEAF_SITES];
          return (piece, end) -> {
            double[] part = new double[pieces.get(piece).stamps.length * width];
            hits.walk(pieces.get(piece), () -> shareLeaf(hits, scales, part));
            parts[piece] = part;
          };
        });
    sums = new double[stamps.size * width];
    for (int piece = 0; piece < parts.length; piece++) {
      addPart(pieces.get(piece).stamps, parts[piece]);
    }
  }

  private void addPart(int[] listed, double[] part) {
    for (int i = 0; i < listed.length; i++) {
      for (int j = 0; j < width; j++) {
        sums[listed[i] * width + j] += part[i * width + j];
      }
    }
  }

  private void shareLeaf(Hits hits, float[] scales, double[] part) {
    Arrays.fill(scales, flatDensity);
    for (int run = 0; run < hits.runs; run++) {
      int stamp = hits.runStamps[run];
      float peak =
          hits.stamps.data[stamp * Stamps.STRIDE + Stamps.PEAK]
              * kernels.masses[hits.stamps.kernels[stamp]];
      for (int hit = hits.runStarts[run]; hit < hits.runStarts[run + 1]; hit++) {
        float density = peak * Profile.BELL.at(hits.values[hit]);
        hits.values[hit] = density;
        scales[hits.sites[hit] - hits.from] += density;
      }
    }
    for (int site = hits.from; site < hits.to; site++) {
      scales[site - hits.from] = 1 / scales[site - hits.from];
      flatShares[site] = flatDensity * scales[site - hits.from];
    }
    for (int run = 0; run < hits.runs; run++) {
      tally.add(hits, run, scales, part, hits.runStamps[run] * width);
    }
  }

  /** The part of the cells' loads that went to the flat level. */
  double flatPart(float[] cellLoads) {
    double sum = 0;
    for (int cell = 0; cell < flatShares.length; cell++) {
      sum += flatShares[cell] * cellLoads[cell];
    }
    return sum;
  }
}
