package covtree.density;

import covtree.task.Workers;
import java.util.Arrays;

/**
 * The maximisation step of EM, for the kernels whose first stamps lie in a range. One object serves
 * one thread.
 */
final class KernelUpdate implements Workers.Range {
  /** Along a ridge EM has no preferred length, and a longer kernel averages more points. */
  private static final double STRETCH = 0.1;

  /** Among n points, variances that differ by up to this over the root of n do so by chance. */
  private static final double CHANCE = 3;

  private static final double LARGEST_RATIO = 16;

  /** A kernel that rests on fewer points than this, or than this share of k, fades out. */
  private static final double FEWEST_POINTS = 8;

  private static final double LEAST_SHARE_OF_K = 0.25;

  /** A shaped kernel keeps this share of its starting variance, lest it close on a chance clump. */
  private static final double LEAST_SIZE = 0.5;

  private static final double DEAD_MASS = 1e-3;

  private final Kernels kernels;
  private final float[] startingVariances;
  private final Shares shares;
  private final boolean shaped;
  private final int dimensions;
  private final double fewestPoints;
  private final Shaper shaper;
  private final double[] covariance = new double[6];
  private final double[] first = new double[3];
  private final double[] second = new double[6];
  private final double[] imageFirst = new double[3];
  private final double[] imageSecond = new double[6];
  private double mass;
  private double squares;

  KernelUpdate(Mixture mixture, Shares shares, int k) {
    this.shares = shares;
    kernels = mixture.kernels;
    shaped = mixture.shaped;
    startingVariances = mixture.startingVariances;
    dimensions = kernels.domain.dimensions;
    fewestPoints = Math.max(FEWEST_POINTS, LEAST_SHARE_OF_K * k);
    shaper = new Shaper(kernels.domain);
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
    for (int stamp = firstStamp; stamp < stamps.size && stamps.kernels[stamp] == kernel; stamp++) {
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

  private void keepSize(int kernel) {
    double trace = Symmetric.trace(second, dimensions);
    double least = LEAST_SIZE * startingVariances[kernel];
    for (int i = 0; trace > 0 && trace < least && i < second.length; i++) {
      second[i] *= least / trace;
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
      keepSize(kernel);
      shaper.stretch(second, CHANCE * Math.sqrt(squares) * scale, STRETCH, LARGEST_RATIO);
    } else {
      shaper.round(second);
    }
    kernels.setCovariance(kernel, second);
    Domain domain = kernels.domain;
    for (int axis = 0; axis < dimensions; axis++) {
      double centre = kernels.centres[3 * kernel + axis] + first[axis] * scale;
      kernels.centres[3 * kernel + axis] =
          (float) Math.max(domain.low[axis], Math.min(domain.high[axis], centre));
    }
  }
}
