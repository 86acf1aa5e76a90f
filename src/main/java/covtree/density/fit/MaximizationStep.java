package covtree.density.fit;

import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelShaper;
import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.task.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The maximization step of EM, for a range of kernels. Its constants were tuned on simulated
 * filaments, spots and noise. One object serves one thread.
 */
final class MaximizationStep implements Workers.Range {
  /** Among n points, variances that differ by up to this over the root of n do so by chance. */
  private static final double CHANCE = 3;

  private static final double LARGEST_RATIO = 32;

  /** A kernel that rests on fewer points than this, or than this share of k, fades out. */
  private static final double FEWEST_POINTS = 8;

  private static final double LEAST_SHARE_OF_K = 0.25;

  /** A shaped kernel keeps this share of its starting variance, lest it close on a chance clump. */
  private static final double LEAST_SIZE = 0.5;

  /** Its long axis stops at this multiple of that variance, lest it cut across a bend. */
  private static final double LONGEST = 8;

  private static final double DEAD_MASS = 1e-3;

  private final KernelMixture mixture;
  private final KernelList kernels;
  private final List<KernelMoments> classes;
  private final int dimensions;
  private final double fewestPoints;
  private final double stretch;
  private final KernelShaper shaper;
  private final @Nullable Deconvolution deconvolution;
  private final double[] shift = new double[3];
  private final double[] covariance = new double[6];

  /**
   * Prepares the step.
   *
   * @param deconvolves if false there is one class, whose points have no error
   * @param stretch the share by which the variance along a very long kernel grows
   */
  MaximizationStep(
      KernelMixture mixture,
      List<KernelMoments> classes,
      int k,
      boolean deconvolves,
      double stretch) {
    this.mixture = mixture;
    this.stretch = stretch;
    this.classes = classes;
    kernels = mixture.kernels;
    dimensions = kernels.domain.dimensions;
    fewestPoints = Math.max(FEWEST_POINTS, LEAST_SHARE_OF_K * k);
    shaper = new KernelShaper(kernels.domain);
    deconvolution = deconvolves ? new Deconvolution(classes, dimensions) : null;
  }

  @Override
  public void accept(int from, int to) {
    for (int kernel = from; kernel < to; kernel++) {
      update(kernel);
    }
  }

  private void update(int kernel) {
    double mass = 0;
    double squares = 0;
    for (int i = 0; i < classes.size(); i++) {
      mass += classes.get(i).mass(kernel);
      squares += classes.get(i).squares(kernel);
    }
    if (mass < DEAD_MASS || squares == 0) {
      kernels.masses[kernel] = 0;
      return;
    }
    double shortfall = fewestPoints * squares / (mass * mass);
    kernels.masses[kernel] = (float) (mass / (1 + shortfall * shortfall * shortfall * shortfall));
    double chance = CHANCE * Math.sqrt(squares) / mass;
    if (deconvolution == null) {
      takeMoments(kernel, mass);
    } else {
      chance *= deconvolve(deconvolution, kernel, mass);
    }
    if (mixture.shaped) {
      keepSize(kernel);
      shaper.stretch(
          covariance, chance, stretch, LARGEST_RATIO, LONGEST * mixture.startingVariances[kernel]);
    } else {
      shaper.round(covariance);
    }
    kernels.setCovariance(kernel, covariance);
    WorkingDomain domain = kernels.domain;
    for (int axis = 0; axis < dimensions; axis++) {
      double center = kernels.centers[3 * kernel + axis] + shift[axis];
      kernels.centers[3 * kernel + axis] =
          (float) Math.max(domain.low[axis], Math.min(domain.high[axis], center));
    }
  }

  private void takeMoments(int kernel, double mass) {
    classes.get(0).read(kernel, shift, covariance);
    double scale = 1 / mass;
    SymmetricMatrix.addAxis(covariance, -scale, shift[0], shift[1], shift[2]);
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] *= scale;
    }
    for (int axis = 0; axis < dimensions; axis++) {
      shift[axis] *= scale;
    }
  }

  /** Returns how many times less certain the errors make the kernel's elongation. */
  private double deconvolve(Deconvolution step, int kernel, double mass) {
    step.step(kernels, kernel, mass);
    System.arraycopy(step.shift, 0, shift, 0, shift.length);
    System.arraycopy(step.covariance, 0, covariance, 0, covariance.length);
    return shaper.raiseToResolvable(covariance, step.apparent, Math.sqrt(2 / step.effectivePoints));
  }

  private void keepSize(int kernel) {
    double trace = SymmetricMatrix.trace(covariance, dimensions);
    double least = LEAST_SIZE * mixture.startingVariances[kernel];
    for (int i = 0; trace > 0 && trace < least && i < covariance.length; i++) {
      covariance[i] *= least / trace;
    }
  }
}
