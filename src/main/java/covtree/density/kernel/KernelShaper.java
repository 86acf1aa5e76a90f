package covtree.density.kernel;

import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.geometry.PrincipalAxes;
import java.util.Arrays;

/** Turns covariances into usable kernel shapes, in place. One object serves one thread. */
public final class KernelShaper {
  /** A deviation of half a pixel: no point falls between samples. */
  public static final double NARROWEST_VARIANCE = 0.25;

  /** Folded into the domain, a kernel with this deviation, in sides, is already nearly flat. */
  private static final double WIDEST_DEVIATION = 0.6;

  /** No deconvolved variance is under this many of its own standard errors. Tuned on pores. */
  private static final double RESOLVABLE = 1.55;

  private final WorkingDomain domain;
  private final int dimensions;
  private final PrincipalAxes axes;
  private final double[] full;
  private final double[] variances = new double[3];

  public KernelShaper(WorkingDomain domain) {
    this.domain = domain;
    dimensions = domain.dimensions;
    axes = new PrincipalAxes(dimensions);
    full = new double[dimensions * dimensions];
  }

  /** Keeps the shape, within the limits of the pixel and the domain. */
  public void limit(double[] covariance) {
    decompose(covariance, 0);
    compose(covariance);
  }

  /**
   * Discounts the elongation that chance gives, lengthens what is left of it, and limits the shape.
   *
   * @param chance the relative difference of the two largest variances up to which they are equal
   * @param gain the share added to the major variance of a very elongated shape
   * @param largestRatio of the two longest axes. A sheet may be as thin as it is.
   * @param longest the variance to which the longest axis is cut back
   */
  public void stretch(
      double[] covariance, double chance, double gain, double largestRatio, double longest) {
    decompose(covariance, chance);
    variances[0] = Math.max(variances[1], Math.min(longest, variances[0]));
    double largest = Math.max(variances[0], Math.max(variances[1], variances[2]));
    double least = Math.min(variances[0], Math.min(variances[1], variances[dimensions - 1]));
    double narrowest = largest / (largestRatio * largestRatio);
    double widening = Math.max(1, narrowest / variances[1]);
    for (int i = 0; i < dimensions; i++) {
      double elongation = (variances[i] - least) / largest;
      variances[i] *= (i > 0 ? widening : 1) * (1 + gain * elongation * elongation);
    }
    compose(covariance);
  }

  /**
   * Raises each variance of a deconvolved shape to what the points cannot tell from 0.
   *
   * @param apparent the shape as the points show it, with their errors
   * @param relativeError the standard error of a variance, as a share of the apparent one
   * @return the apparent size of the two longest axes over their new size, in variances
   */
  public double raiseToResolvable(double[] covariance, double[] apparent, double relativeError) {
    SymmetricMatrix.toRowMajor(covariance, dimensions, full);
    axes.solve(full);
    double[] measured = covariance.clone();
    Arrays.fill(covariance, 0);
    double ratio = 1;
    for (int i = 0; i < dimensions; i++) {
      double x = axes.axis(i, 0);
      double y = axes.axis(i, 1);
      double z = dimensions == 3 ? axes.axis(i, 2) : 0;
      double seen = SymmetricMatrix.form(apparent, x, y, z, x, y, z);
      double found = SymmetricMatrix.form(measured, x, y, z, x, y, z);

      double variance = Math.max(found, Math.min(1, RESOLVABLE * relativeError) * seen);
      SymmetricMatrix.addAxis(covariance, variance, x, y, z);
      ratio *= i < 2 ? Math.max(1, seen / variance) : 1;
    }
    return Math.sqrt(ratio);
  }

  /** Adds a variance along each of x, y and z, within the limits of the domain. */
  void widen(double[] covariance, double[] added) {
    SymmetricMatrix.addDiagonal(covariance, added);
    fitDomain(covariance);
  }

  private void compose(double[] covariance) {
    Arrays.fill(covariance, 0);
    for (int i = 0; i < dimensions; i++) {
      double z = dimensions == 3 ? axes.axis(i, 2) : 0;
      SymmetricMatrix.addAxis(covariance, variances[i], axes.axis(i, 0), axes.axis(i, 1), z);
    }
    fitDomain(covariance);
  }

  /** Replaces the shape by the ball of the same volume, then limits it. */
  public void round(double[] covariance) {
    decompose(covariance, 0);
    double product = variances[0] * variances[1];
    double variance =
        dimensions == 2 ? Math.sqrt(product) : StrictMath.cbrt(product * variances[2]);
    Arrays.fill(covariance, 0);
    widen(covariance, variance);
  }

  /** Adds a round variance, at least the pixel's, then limits the shape. */
  public void widen(double[] covariance, double variance) {
    for (int axis = 0; axis < dimensions; axis++) {
      double narrowest = NARROWEST_VARIANCE * domain.pixel[axis] * domain.pixel[axis];
      covariance[SymmetricMatrix.index(axis, axis)] += Math.max(variance, narrowest);
    }
    fitDomain(covariance);
  }

  private void decompose(double[] covariance, double chance) {
    SymmetricMatrix.toRowMajor(covariance, dimensions, full);
    axes.solve(full);
    for (int i = 0; i < dimensions; i++) {
      // Floats cannot hold a covariance whose variances differ much more than this.
      variances[i] = Math.max(axes.variance(i), 1e-5 * axes.variance(0));
    }
    if (chance > 0 && variances[0] > variances[1]) {
      double excess = (variances[0] - variances[1]) / Math.sqrt(variances[0] * variances[1]);
      double doubt = chance * chance / (excess * excess);
      double moved = Math.min(1, doubt * doubt) * (variances[0] - variances[1]) / 2;
      variances[0] -= moved;
      variances[1] += moved;
    }
    for (int i = 0; i < dimensions; i++) {
      double narrowest = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        double step = axes.axis(i, axis) * domain.pixel[axis];
        narrowest += NARROWEST_VARIANCE * step * step;
      }
      variances[i] = Math.sqrt(variances[i] * variances[i] + narrowest * narrowest);
    }
  }

  private void fitDomain(double[] covariance) {
    for (int axis = 0; axis < dimensions; axis++) {
      double widest = WIDEST_DEVIATION * domain.side(axis);
      int diagonal = SymmetricMatrix.index(axis, axis);
      if (covariance[diagonal] > widest * widest) {
        double scale = widest / Math.sqrt(covariance[diagonal]);
        for (int other = 0; other < dimensions; other++) {
          covariance[SymmetricMatrix.index(axis, other)] *= other == axis ? scale * scale : scale;
        }
      }
    }
  }
}
