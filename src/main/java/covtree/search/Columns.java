package covtree.search;

import java.util.Arrays;

/**
 * Mahalanobis distances of a batch of points in any dimension. The points are turned into one array
 * per coordinate, because the compiler vectorises only loops that run along whole arrays. Each sum
 * has the order of {@link Whitening#squareDistance}.
 */
final class Columns {
  /** A pass adds this many terms. More would make its loop too long to vectorise. */
  private static final int TERMS = 4;

  /** With its header an array this long fills whole cache lines, so all are aligned alike. */
  static final int CAPACITY = 134;

  private final double[] coordinates;
  private final int d;
  private final double[][] offsets;
  private final double[][] whitened = new double[TERMS][CAPACITY];
  private final double[] squares = new double[CAPACITY];

  Columns(double[] coordinates, int dimensions) {
    this.coordinates = coordinates;
    d = dimensions;
    offsets = new double[d + TERMS][CAPACITY];
  }

  /** The squared distances of the points at some positions, which last until the next call. */
  double[] measure(int[] positions, int count, double[] query, double[] inverse) {
    gather(positions, count, query);
    Arrays.fill(squares, 0, count, 0);
    for (int top = 0; top < d; top += TERMS) {
      for (int row = top; row < top + TERMS; row++) {
        whiten(whitened[row - top], inverse, row, count);
      }
      addSquares(count);
    }
    return squares;
  }

  private void gather(int[] positions, int count, double[] query) {
    int i = 0;
    for (; i + TERMS <= d; i += TERMS) {
      gatherFour(positions, count, query, i);
    }
    for (; i < d; i++) {
      for (int p = 0; p < count; p++) {
        offsets[i][p] = coordinates[positions[p] * d + i] - query[i];
      }
    }
  }

  private void gatherFour(int[] positions, int count, double[] query, int first) {
    double[] c = coordinates;
    double[] w = offsets[first];
    double[] x = offsets[first + 1];
    double[] y = offsets[first + 2];
    double[] z = offsets[first + 3];
    double qw = query[first];
    double qx = query[first + 1];
    double qy = query[first + 2];
    double qz = query[first + 3];
    for (int p = 0; p < count; p++) {
      int at = positions[p] * d + first;
      w[p] = c[at] - qw;
      x[p] = c[at + 1] - qx;
      y[p] = c[at + 2] - qy;
      z[p] = c[at + 3] - qz;
    }
  }

  /** One coordinate of the whitened offsets, or zeros beyond the last. */
  private void whiten(double[] sums, double[] inverse, int row, int count) {
    if (row >= d) {
      Arrays.fill(sums, 0, count, 0);
      return;
    }
    startSums(sums, inverse, row, count);
    for (int first = TERMS + 1; first <= row; first += TERMS) {
      addTerms(sums, inverse, row, first, count);
    }
  }

  /** The first pass has no sum to read, which leaves room for one more term. */
  private void startSums(double[] sums, double[] inverse, int row, int count) {
    double a = entry(inverse, row, 0);
    double b = entry(inverse, row, 1);
    double c = entry(inverse, row, 2);
    double e = entry(inverse, row, 3);
    double f = entry(inverse, row, 4);
    double[] v = offsets[0];
    double[] w = offsets[1];
    double[] x = offsets[2];
    double[] y = offsets[3];
    double[] z = offsets[4];
    for (int p = 0; p < count; p++) {
      sums[p] = a * v[p] + b * w[p] + c * x[p] + e * y[p] + f * z[p];
    }
  }

  private void addTerms(double[] sums, double[] inverse, int row, int first, int count) {
    double a = entry(inverse, row, first);
    double b = entry(inverse, row, first + 1);
    double c = entry(inverse, row, first + 2);
    double e = entry(inverse, row, first + 3);
    double[] w = offsets[first];
    double[] x = offsets[first + 1];
    double[] y = offsets[first + 2];
    double[] z = offsets[first + 3];
    for (int p = 0; p < count; p++) {
      sums[p] = sums[p] + a * w[p] + b * x[p] + c * y[p] + e * z[p];
    }
  }

  private double entry(double[] lowerTriangle, int row, int column) {
    return column <= row ? lowerTriangle[row * d + column] : 0;
  }

  private void addSquares(int count) {
    double[] w = whitened[0];
    double[] x = whitened[1];
    double[] y = whitened[2];
    double[] z = whitened[3];
    double[] sums = squares;
    for (int p = 0; p < count; p++) {
      sums[p] = sums[p] + w[p] * w[p] + x[p] * x[p] + y[p] * y[p] + z[p] * z[p];
    }
  }
}
