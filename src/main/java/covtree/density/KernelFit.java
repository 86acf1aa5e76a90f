package covtree.density;

import covtree.task.Workers;

/**
 * Fits the overlapping kernels of one k to a cloud, by a few rounds of EM.
 *
 * <p>Each round gives a kernel the mean and covariance of its share of the points. Unlike the
 * covariance of the k nearest, that has a ridge's true width as its fixed point, and moves the
 * kernel onto the ridge. A flat level competes for the points, and takes the lone ones.
 */
final class KernelFit {
  /** Points are grouped in cells of at most k over this many. */
  private static final double CELLS_PER_NEIGHBORHOOD = 32;

  private static final double FINEST_CELL = 0.5;

  // Each family's rounds, starting deviation in distances to the k-th point, and flat share.
  private static final int ROUND_ROUNDS = 4;
  private static final double ROUND_START = 0.55;
  private static final double ROUND_FLAT = 0.05;

  private static final int SHAPED_ROUNDS = 10;
  private static final double SHAPED_START = 0.5;
  private static final double SHAPED_FLAT = 0.5;

  /** The flat level is held up at first, until the kernels have found the structure. */
  private static final double HELD_FLAT = 0.3;

  /** For all but the last rounds, cells this much larger do as well and cost less. */
  private static final double ROUGH_CELLS = 4;

  private static final int ROUGH_ROUNDS = 8;

  /** Enough for kernels that were fitted to most of the points to take in the rest. */
  private static final int REFINING_ROUNDS = 2;

  private static final double LEAST_FLAT = 1e-9;

  final int k;

  private final Cloud cloud;
  private final Cells cells;
  private final Blocks blocks;
  private final float[][] cellLoads;
  private final Cells rough;
  private final Blocks roughBlocks;
  private final Workers workers;

  KernelFit(Cloud cloud, int k, Grades grades, Workers workers) {
    this.cloud = cloud;
    this.k = k;
    this.workers = workers;
    cells = cells(1);
    cellLoads = grades.masses(cells, workers);
    rough = cells(ROUGH_CELLS);
    blocks = cells.toBlocks();
    roughBlocks = rough.toBlocks();
  }

  Mixture round(Seeds seeds) {
    Mixture mixture = new Mixture(seeds.kernels(ROUND_START), false, ROUND_FLAT);
    for (int round = 1; round < ROUND_ROUNDS; round++) {
      improve(mixture, rough, roughBlocks, 0);
    }
    improve(mixture, cells, blocks, 0);
    return mixture;
  }

  Mixture shaped(Seeds seeds) {
    Mixture mixture = new Mixture(seeds.kernels(SHAPED_START), true, SHAPED_FLAT);

    for (int round = 1; round <= SHAPED_ROUNDS; round++) {
      boolean early = round <= ROUGH_ROUNDS;
      double held = HELD_FLAT * (SHAPED_ROUNDS - round) / SHAPED_ROUNDS;
      improve(mixture, early ? rough : cells, early ? roughBlocks : blocks, held);
    }
    return mixture;
  }

  /** Carries on, in place, from a mixture that was fitted to most of this cloud. */
  Mixture refine(Mixture mixture) {
    for (int round = 0; round < REFINING_ROUNDS; round++) {
      improve(mixture, cells, blocks, 0);
    }
    return mixture;
  }

  private Cells cells(double coarseness) {
    double mostPoints = coarseness * k / CELLS_PER_NEIGHBORHOOD;
    return new Cells(cloud, 0, cloud.size, mostPoints, FINEST_CELL, workers);
  }

  private void improve(Mixture mixture, Cells points, Blocks index, double heldFlat) {
    int width = MomentTally.width(cloud.domain.dimensions);
    Shares shares =
        new Shares(index, mixture.kernels, mixture.flat, width, new MomentTally(points), workers);
    workers.forRanges(
        "Fitting kernels", shares.stamps.size, 2048, () -> new KernelUpdate(mixture, shares, k));
    mixture.flat = Math.max(shares.flatPart(points.weights), (heldFlat + LEAST_FLAT) * cloud.mass);
  }

  /** Shares the whole mass of each grade among a mixture, in a channel of its own. */
  Layer load(Mixture mixture) {
    Kernels kernels = mixture.kernels;

    int channels = cellLoads.length;
    Shares.Tally tally =
        (hits, run, scales, sums, at) -> {
          for (int channel = 0; channel < channels; channel++) {
            float[] loads = cellLoads[channel];
            float sum = 0;
            for (int hit = hits.runStarts[run]; hit < hits.runStarts[run + 1]; hit++) {
              int cell = hits.sites[hit];
              sum += hits.values[hit] * scales[cell - hits.from] * loads[cell];
            }
            sums[at + channel] += sum;
          }
        };
    Shares shares = new Shares(blocks, kernels, mixture.flat, channels, tally, workers);
    float[][] loads = new float[channels][kernels.size];
    double[] flatLoads = new double[channels];
    workers.forEach(
        "Fitting kernels",
        channels,
        channel -> {
          flatLoads[channel] = shares.flatPart(cellLoads[channel]);
          for (int stamp = 0; stamp < shares.stamps.size; stamp++) {
            loads[channel][shares.stamps.kernels[stamp]] +=
                (float) shares.sums[stamp * channels + channel];
          }
        });
    return new Layer(kernels, Profile.BELL, mixture.shaped, loads, flatLoads);
  }
}
