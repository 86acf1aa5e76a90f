package covtree.density.fit;

import covtree.density.kernel.BoundaryReflection;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelShaper;
import covtree.density.kernel.PackedKernels;
import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * The maximisation step of EM, for the kernels whose first footprints lie in a range. One object
 * serves one thread.
 */
final class MaximizationStep implements Workers.Range {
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

  private final KernelList kernels;
  private final float[] startingVariances;
  private final ExpectationStep shares;
  private final boolean shaped;
  private final int dimensions;
  private final double fewestPoints;
  private final KernelShaper shaper;
  private final double[] covariance = new double[6];
  private final double[] first = new double[3];
  private final double[] second = new double[6];
  private final double[] imageFirst = new double[3];
  private final double[] imageSecond = new double[6];
  private double mass;
  private double squares;

  MaximizationStep(KernelMixture mixture, ExpectationStep shares, int k) {
    this.shares = shares;
    kernels = mixture.kernels;
    shaped = mixture.shaped;
    startingVariances = mixture.startingVariances;
    dimensions = kernels.domain.dimensions;
    fewestPoints = Math.max(FEWEST_POINTS, LEAST_SHARE_OF_K * k);
    shaper = new KernelShaper(kernels.domain);
  }

  @Override
  public void accept(int from, int to) {
    int[] owners = shares.footprints.kernels;
    for (int footprint = from; footprint < to; footprint++) {
      if (footprint == 0 || owners[footprint] != owners[footprint - 1]) {
        sum(footprint);
        update(owners[footprint]);
      }
    }
  }

  private void sum(int firstFootprint) {
    PackedKernels footprints = shares.footprints;
    int kernel = footprints.kernels[firstFootprint];
    int length = SymmetricMatrix.length(dimensions);
    kernels.covariance(kernel, covariance);
    mass = 0;
    squares = 0;
    Arrays.fill(first, 0);
    Arrays.fill(second, 0);
    for (int footprint = firstFootprint;
        footprint < footprints.size && footprints.kernels[footprint] == kernel;
        footprint++) {
      int at = footprint * MomentAccumulator.width(dimensions);
      mass += shares.sums[at + MomentAccumulator.MASS];
      squares += shares.sums[at + MomentAccumulator.SQUARES];
      System.arraycopy(shares.sums, at + MomentAccumulator.FIRST, imageFirst, 0, dimensions);
      System.arraycopy(
          shares.sums, at + MomentAccumulator.FIRST + dimensions, imageSecond, 0, length);
      BoundaryReflection.unmirror(
          footprints.flips[footprint], covariance, dimensions, imageFirst, imageSecond);
      for (int i = 0; i < first.length; i++) {
        first[i] += imageFirst[i];
      }
      for (int i = 0; i < second.length; i++) {
        second[i] += imageSecond[i];
      }
    }
  }

  private void keepSize(int kernel) {
    double trace = SymmetricMatrix.trace(second, dimensions);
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
    SymmetricMatrix.addAxis(second, -scale, first[0], first[1], first[2]);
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
    WorkingDomain domain = kernels.domain;
    for (int axis = 0; axis < dimensions; axis++) {
      double centre = kernels.centres[3 * kernel + axis] + first[axis] * scale;
      kernels.centres[3 * kernel + axis] =
          (float) Math.max(domain.low[axis], Math.min(domain.high[axis], centre));
    }
  }
}
