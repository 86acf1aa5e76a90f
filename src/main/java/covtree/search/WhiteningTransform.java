package covtree.search;

import java.util.Arrays;

/**
 * A metric as the search uses it: the Cholesky factor L of its covariance, and L's inverse, which
 * maps the metric's ellipsoids to balls. A shape search reuses one for all its rounds.
 */
final class WhiteningTransform {
  /**
   * Covers rounding in bounds, which must never exceed a distance that they bound. Chosen as some
   * thousands of times the precision of a double.
   */
  private static final double LEAST_SLACK = 1e-12;

  /** Derived: the square of the largest coordinate that a tree takes. */
  private static final double LARGEST_VARIANCE = 1e200;

  /**
   * Added to variances of {@link #factor}, so that rounding can only loosen a bound. Chosen as some
   * tens of times the precision of a double.
   */
  static final double PADDING = 1e-14;

  final int dimensions;

  /** L, row-major and lower triangular, scaled so that its entries' magnitudes sum to 1. */
  final double[] factor;

  /** The square of that scale, which turns a bound under the scaled factor into a true one. */
  double precision;

  /** No squared distance is less than the Euclidean one times this. */
  double leastPrecision = 1;

  /** The inverse of L, row-major and lower triangular. */
  final double[] inverse;

  /** The sum of its entries' magnitudes. */
  double inverseSize;

  boolean euclidean;

  /** A node is pruned only if its bound exceeds the limit times this. */
  double slack;

  /** Starts as the Euclidean metric. */
  WhiteningTransform(int dimensions) {
    this.dimensions = dimensions;
    factor = new double[dimensions * dimensions];
    inverse = new double[dimensions * dimensions];
    for (int i = 0; i < dimensions; i++) {
      inverse[i * dimensions + i] = 1;
    }
    inverseSize = dimensions;
    euclidean = true;
    slack = 1 + LEAST_SLACK * dimensions;
  }

  /** Takes a covariance's lower triangle, and returns false unless it is positive definite. */
  boolean set(double[] covariance) {
    int d = dimensions;
    euclidean = false;
    double trace = 0;
    double factorSize = 0;
    inverseSize = 0;
    for (int i = 0; i < d; i++) {
      Arrays.fill(inverse, i * d, i * d + i, 0);
      double pivot = covariance[i * d + i];
      trace += pivot;
      for (int j = 0; j < i; j++) {
        double sum = covariance[i * d + j];
        for (int m = 0; m < j; m++) {
          sum -= factor[i * d + m] * factor[j * d + m];
        }
        double entry = sum * inverse[j * d + j];
        factor[i * d + j] = entry;
        pivot -= entry * entry;
        for (int m = 0; m <= j; m++) {
          inverse[i * d + m] -= entry * inverse[j * d + m];
        }
      }
      if (!(pivot >= 1 / LARGEST_VARIANCE && pivot <= LARGEST_VARIANCE)) {
        return false;
      }
      factor[i * d + i] = Math.sqrt(pivot);
      inverse[i * d + i] = 1;
      double scale = 1 / factor[i * d + i];
      for (int m = 0; m <= i; m++) {
        inverse[i * d + m] *= scale;
        inverseSize += Math.abs(inverse[i * d + m]);
        factorSize += Math.abs(factor[i * d + m]);
      }
    }
    double unit = 1 / factorSize;
    for (int i = 0; i < factor.length; i++) {
      factor[i] *= unit;
    }
    leastPrecision = 1 / longestVariance(covariance, trace);
    precision = unit * unit;
    slack = 1 + LEAST_SLACK * factorSize * inverseSize;
    return true;
  }

  /** The Frobenius norm, which no variance exceeds. The trace keeps its squares in range. */
  private double longestVariance(double[] covariance, double trace) {
    double unit = 1 / trace;
    double sum = 0;
    for (int i = 0; i < dimensions; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = covariance[i * dimensions + j] * unit;
        sum += (i == j ? 1 : 2) * entry * entry;
      }
    }
    return trace * Math.sqrt(sum);
  }

  /** The squared distance from the point that starts at {@code at} to the query. */
  double squareDistance(double[] points, int at, double[] query) {
    int d = dimensions;
    double square = 0;
    for (int i = 0; i < d; i++) {
      double white = 0;
      if (euclidean) {
        white = points[at + i] - query[i];
      } else {
        for (int j = 0; j <= i; j++) {
          white += inverse[i * d + j] * (points[at + j] - query[j]);
        }
      }
      square += white * white;
    }
    return square;
  }
}
