package covtree.density;

import covtree.task.Workers;
import java.util.List;

/** Kernels and a flat level, each carrying a load in one or more channels. */
final class Layer {
  /** Shapes and places. A kernel with no mass is left out, whatever its loads. */
  final Kernels kernels;

  final Profile profile;

  /** Whether the kernels' elongation says anything of the points. */
  final boolean oriented;

  /** {@code loads[channel][kernel]}. */
  final float[][] loads;

  /** For each channel, the load that is spread evenly over the domain. */
  final double[] flat;

  Layer(Kernels kernels, Profile profile, boolean oriented, float[][] loads, double[] flat) {
    this.kernels = kernels;
    this.profile = profile;
    this.oriented = oriented;
    this.loads = loads;
    this.flat = flat;
  }

  /** One channel, which holds the kernels' own masses. */
  static Layer ofMasses(Kernels kernels, Profile profile, boolean oriented) {
    return new Layer(kernels, profile, oriented, new float[][] {kernels.masses}, new double[1]);
  }

  /** No kernels, and a flat load in each channel. */
  static Layer flat(Domain domain, double[] loads) {
    return new Layer(
        new Kernels(domain, 0), Profile.BELL, false, new float[loads.length][0], loads);
  }

  /** One channel, which is a weighted sum of these. */
  Layer mix(double[] weights) {
    Kernels mixed = kernels.copy();
    double mixedFlat = 0;
    for (int kernel = 0; kernel < mixed.size; kernel++) {
      double mass = 0;
      for (int channel = 0; channel < loads.length; channel++) {
        mass += weights[channel] * loads[channel][kernel];
      }
      mixed.masses[kernel] = (float) mass;
    }
    for (int channel = 0; channel < loads.length; channel++) {
      mixedFlat += weights[channel] * flat[channel];
    }
    return new Layer(
        mixed, profile, oriented, new float[][] {mixed.masses}, new double[] {mixedFlat});
  }

  /** Adds each channel's density at each site to {@code sums[channel][offset + site]}. */
  void addAt(Blocks sites, float[][] sums, int offset, Workers workers) {
    Stamps stamps = Walls.stamp(kernels, profile, workers);
    List<Blocks.Piece> pieces = sites.pieces(stamps, workers);
    workers.forRanges(
        "Measuring density",
        pieces.size(),
        1,
        () -> {
          Hits hits = new Hits(sites, stamps);
          return (piece, end) -> hits.walk(pieces.get(piece), () -> addLeaf(hits, sums, offset));
        });
  }

  private void addLeaf(Hits hits, float[][] sums, int offset) {
    for (int hit = 0; hit < hits.runStarts[hits.runs]; hit++) {
      hits.values[hit] = profile.at(hits.values[hit]);
    }
    for (int channel = 0; channel < loads.length; channel++) {
      float[] sum = sums[channel];
      float level = (float) (flat[channel] / kernels.domain.volume());
      for (int site = hits.from; site < hits.to; site++) {
        sum[offset + site] += level;
      }
      for (int run = 0; run < hits.runs; run++) {
        int stamp = hits.runStamps[run];
        float peak =
            hits.stamps.data[stamp * Stamps.STRIDE + Stamps.PEAK]
                * loads[channel][hits.stamps.kernels[stamp]];
        for (int hit = hits.runStarts[run]; peak != 0 && hit < hits.runStarts[run + 1]; hit++) {
          sum[offset + hits.sites[hit]] += peak * hits.values[hit];
        }
      }
    }
  }
}
