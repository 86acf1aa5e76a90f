package covtree.density.fit;

import covtree.density.kernel.KernelList;
import covtree.density.points.SymmetricMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * Takes the points' errors out of one kernel's moments (extreme deconvolution: Bovy, Hogg and
 * Roweis, "Extreme deconvolution: inferring complete distribution functions from noisy,
 * heterogeneous and incomplete observations").
 *
 * <p>A point with the error covariance S sees a kernel of covariance V as one of T = V + S. One
 * step of Fisher scoring moves the kernel's mean and V, with each class weighted by the inverse of
 * its T. Plain EM would crawl where S is much larger than V. One object serves one thread.
 */
public final class Deconvolution {
  /**
   * Only a structure's variance is recovered, and a solid one is wider at half height than a
   * Gaussian of that variance. So long kernels are drawn wider by this share. Tuned on simulated
   * microtubules.
   */
  private static final double FILAMENT_WIDENING = 0.65;

  /** The same for round kernels. Tuned on simulated pores. */
  private static final double SPOT_WIDENING = 0.2;

  /** The step of the kernel's center. */
  final double[] shift = new double[3];

  /** The kernel's new covariance. It may have variances below 0, by chance. */
  final double[] covariance = new double[6];

  /** The harmonic mean of the classes' T: how wide the kernel looks in the points. */
  final double[] apparent = new double[6];

  /** How many equally precise points would know the kernel's width as well. */
  double effectivePoints;

  private final List<KernelMoments> classes;
  private final int dimensions;
  private final double[][] inverses;
  private final double[] first = new double[3];
  private final double[] second = new double[6];
  private final double[] vector = new double[3];
  private final double[] pull = new double[3];
  private final double[] matrix = new double[6];
  private final double[] total = new double[6];

  Deconvolution(List<KernelMoments> classes, int dimensions) {
    this.classes = classes;
    this.dimensions = dimensions;
    inverses = new double[classes.size()][6];
  }

  /** Widens kernels in place, as far as they were deconvolved: by a share of V S / (V + S). */
  public static void widenForDrawing(KernelList kernels, double[] errorVariances) {
    int dimensions = kernels.domain.dimensions;
    double[] own = new double[6];
    double[] seen = new double[6];
    double[] inverse = new double[6];
    for (int kernel = 0; kernel < kernels.size; kernel++) {
      kernels.covariance(kernel, own);
      System.arraycopy(own, 0, seen, 0, seen.length);
      SymmetricMatrix.addDiagonal(seen, errorVariances);
      SymmetricMatrix.invert(seen, dimensions, inverse);
      double mean = SymmetricMatrix.trace(own, dimensions) / dimensions;
      double roundness =
          SymmetricMatrix.determinant(own, dimensions) / StrictMath.pow(mean, dimensions);
      double share = FILAMENT_WIDENING + roundness * (SPOT_WIDENING - FILAMENT_WIDENING);
      for (int row = 0, at = 0; row < dimensions; row++) {
        for (int column = 0; column <= row; column++, at++) {
          double error = row == column ? errorVariances[row] : 0;
          own[at] += share * (error - errorVariances[row] * inverse[at] * errorVariances[column]);
        }
      }
      kernels.setCovariance(kernel, own);
    }
  }

  /** Sets this object's fields for a kernel that received that much mass in all. */
  void step(KernelList kernels, int kernel, double mass) {
    kernels.covariance(kernel, covariance);
    moveCenter(kernel, mass);
    Arrays.fill(total, 0);
    double information = 0;
    double squares = 0;
    for (int i = 0; i < inverses.length; i++) {
      KernelMoments moments = classes.get(i);
      double classMass = moments.mass(kernel);
      moments.read(kernel, first, second);
      center(classMass);
      SymmetricMatrix.sandwich(inverses[i], second, matrix);
      for (int j = 0; j < total.length; j++) {
        total[j] += matrix[j] - classMass * inverses[i][j];
      }
      double weight = SymmetricMatrix.traceOfProduct(apparent, inverses[i]) / dimensions;
      information += classMass * weight * weight;
      squares += moments.squares(kernel) * weight * weight;
    }
    SymmetricMatrix.sandwich(apparent, total, matrix);
    for (int j = 0; j < SymmetricMatrix.length(dimensions); j++) {
      covariance[j] += matrix[j] / information;
    }
    effectivePoints = information * information / squares;
  }

  private void moveCenter(int kernel, double mass) {
    Arrays.fill(total, 0);
    Arrays.fill(pull, 0);
    for (int i = 0; i < inverses.length; i++) {
      KernelMoments moments = classes.get(i);
      System.arraycopy(covariance, 0, matrix, 0, matrix.length);
      SymmetricMatrix.addDiagonal(matrix, moments.errorVariances);
      SymmetricMatrix.invert(matrix, dimensions, inverses[i]);
      Arrays.fill(inverses[i], SymmetricMatrix.length(dimensions), matrix.length, 0);
      moments.read(kernel, first, second);
      SymmetricMatrix.times(inverses[i], first, dimensions, vector);
      for (int axis = 0; axis < dimensions; axis++) {
        pull[axis] += vector[axis] / mass;
      }
      for (int j = 0; j < total.length; j++) {
        total[j] += inverses[i][j] * moments.mass(kernel) / mass;
      }
    }
    SymmetricMatrix.invert(total, dimensions, apparent);
    SymmetricMatrix.times(apparent, pull, dimensions, shift);
  }

  /** Takes the second moments about the new center. */
  private void center(double mass) {
    for (int row = 0, at = 0; row < dimensions; row++) {
      for (int column = 0; column <= row; column++, at++) {
        second[at] +=
            mass * shift[row] * shift[column]
                - first[row] * shift[column]
                - shift[row] * first[column];
      }
    }
  }
}
