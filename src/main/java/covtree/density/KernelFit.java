package covtree.density;

import covtree.task.Workers;
import java.util.Arrays;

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

  private static final int ROUND_ROUNDS = 2;
  private static final double ROUND_START = 0.42;
  private static final double ROUND_FLAT = 0.05;

  private static final int SHAPED_ROUNDS = 10;
  private static final double SHAPED_START = 0.5;
  private static final double SHAPED_FLAT = 0.5;

  /** The flat level is held up at first, until the kernels have found the structure. */
  private static final double HELD_FLAT = 0.3;

  /** Along a ridge EM has no preferred length, and a longer kernel averages more points. */
  private static final double STRETCH = 0.25;

  private static final double LARGEST_RATIO = 16;

  /** A kernel that rests on fewer points than this, or than this share of k, fades out. */
  private static final double FEWEST_POINTS = 8;

  private static final double LEAST_SHARE_OF_K = 0.25;

  private static final double LEAST_FLAT = 1e-9;
  private static final double DEAD_MASS = 1e-3;

  final int k;
  final Seeds seeds;

  private final Cloud cloud;
  private final int dimensions;
  private final double fewestPoints;
  private final Cells cells;
  private final Blocks blocks;
  private final Workers workers;

  KernelFit(Cloud cloud, int k, Workers workers) {
    this.cloud = cloud;
    this.k = k;
    this.workers = workers;
    dimensions = cloud.domain.dimensions;
    fewestPoints = Math.max(FEWEST_POINTS, LEAST_SHARE_OF_K * k);
    seeds = new Seeds(cloud, k, workers);
    cells = new Cells(cloud, 0, cloud.size, k / CELLS_PER_NEIGHBORHOOD, FINEST_CELL, workers);
    blocks = cells.toBlocks();
  }

  /** Fitted kernels that carry the whole mass of each grade, in a channel of its own. */
  Layer fit(Family family, Grades grades) {
    boolean shaped = family == Family.SHAPED;
    int rounds = shaped ? SHAPED_ROUNDS : ROUND_ROUNDS;
    Kernels kernels = seeds.kernels(shaped ? SHAPED_START : ROUND_START);
    double flatShare = shaped ? SHAPED_FLAT : ROUND_FLAT;
    for (int kernel = 0; kernel < kernels.size; kernel++) {
      kernels.masses[kernel] *= (float) (1 - flatShare);
    }
    double flat = flatShare * cloud.mass;
    MomentTally tally = new MomentTally(cells);
    for (int round = 1; round <= rounds; round++) {
      Shares shares =
          new Shares(blocks, kernels, flat, MomentTally.width(dimensions), tally, workers);
      workers.forRanges(
          "Fitting kernels", shares.stamps.size, 2048, () -> new Update(kernels, shares, shaped));
      double held = shaped ? HELD_FLAT * (rounds - round) / rounds : 0;
      flat = Math.max(shares.flatPart(cells.weights), (held + LEAST_FLAT) * cloud.mass);
    }
    return load(kernels, flat, shaped, grades.masses(cells));
  }

  private Layer load(Kernels kernels, double flat, boolean shaped, float[][] cellLoads) {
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
    Shares shares = new Shares(blocks, kernels, flat, channels, tally, workers);
    float[][] loads = new float[channels][kernels.size];
    double[] flatLoads = new double[channels];
    for (int channel = 0; channel < channels; channel++) {
      flatLoads[channel] = shares.flatPart(cellLoads[channel]);
      for (int stamp = 0; stamp < shares.stamps.size; stamp++) {
        loads[channel][shares.stamps.kernels[stamp]] +=
            (float) shares.sums[stamp * channels + channel];
      }
    }
    return new Layer(kernels, Profile.BELL, shaped, loads, flatLoads);
  }

  /** The maximisation step, for the kernels whose first stamps lie in a range. */
  private final class Update implements Workers.Range {
    private final Kernels kernels;
    private final Shares shares;
    private final boolean shaped;
    private final Shaper shaper = new Shaper(cloud.domain);
    private final double[] covariance = new double[6];
    private final double[] first = new double[3];
    private final double[] second = new double[6];
    private final double[] imageFirst = new double[3];
    private final double[] imageSecond = new double[6];
    private double mass;
    private double squares;

    Update(Kernels kernels, Shares shares, boolean shaped) {
      this.kernels = kernels;
      this.shares = shares;
      this.shaped = shaped;
    }

    @Override
    public void accept(int from, int to) {
      int[] owners = shares.stamps.kernels;
      for (int stamp = from; stamp < to; stamp++) {
        if (stamp == 0 || owners[stamp] != owners[stamp - 1]) {
          sum(stamp);
          update(owners[stamp]);
        }
      }
    }

    private void sum(int firstStamp) {
      Stamps stamps = shares.stamps;
      int kernel = stamps.kernels[firstStamp];
      int length = Symmetric.length(dimensions);
      kernels.covariance(kernel, covariance);
      mass = 0;
      squares = 0;
      Arrays.fill(first, 0);
      Arrays.fill(second, 0);
      for (int stamp = firstStamp;
          stamp < stamps.size && stamps.kernels[stamp] == kernel;
          stamp++) {
        int at = stamp * MomentTally.width(dimensions);
        mass += shares.sums[at + MomentTally.MASS];
        squares += shares.sums[at + MomentTally.SQUARES];
        System.arraycopy(shares.sums, at + MomentTally.FIRST, imageFirst, 0, dimensions);
        System.arraycopy(shares.sums, at + MomentTally.FIRST + dimensions, imageSecond, 0, length);
        Walls.unmirror(stamps.flips[stamp], covariance, dimensions, imageFirst, imageSecond);
        for (int i = 0; i < first.length; i++) {
          first[i] += imageFirst[i];
        }
        for (int i = 0; i < second.length; i++) {
          second[i] += imageSecond[i];
        }
      }
    }

    private void update(int kernel) {
      if (mass < DEAD_MASS || squares == 0) {
        kernels.masses[kernel] = 0;
        return;
      }
      double shortfall = fewestPoints * squares / (mass * mass);
      kernels.masses[kernel] = (float) (mass / (1 + shortfall * shortfall * shortfall * shortfall));
      double scale = 1 / mass;
      Symmetric.addAxis(second, -scale, first[0], first[1], first[2]);
      for (int i = 0; i < second.length; i++) {
        second[i] *= scale;
      }
      if (shaped) {
        shaper.stretch(second, STRETCH, LARGEST_RATIO);
      } else {
        shaper.round(second);
      }
      kernels.setCovariance(kernel, second);
      Domain domain = cloud.domain;
      for (int axis = 0; axis < dimensions; axis++) {
        double centre = kernels.centres[3 * kernel + axis] + first[axis] * scale;
        kernels.centres[3 * kernel + axis] =
            (float) Math.max(domain.low[axis], Math.min(domain.high[axis], centre));
      }
    }
  }
}
