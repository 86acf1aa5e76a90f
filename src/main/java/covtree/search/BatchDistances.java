package covtree.search;

/**
 * Mahalanobis distances of a batch of points in any dimension. The points are turned into one array
 * per coordinate, because the compiler vectorizes only loops that run along whole arrays. Each sum
 * has the order of {@link WhiteningTransform#squareDistance}.
 */
final class BatchDistances {
  /** A pass adds this many terms. Tuned on HotSpot, which does not vectorize a longer loop. */
  private static final int TERMS = 4;

  /** The first pass has no sum to read, which leaves room for one more term. */
  private static final int FIRST_TERMS = TERMS + 1;

  /** The rows of the triangle that are short enough to share one pass. */
  private static final int FIRST_ROWS = 3;

  /**
   * Derived: with its header, an array this long fills whole cache lines, so all are aligned alike.
   */
  static final int CAPACITY = 134;

  private final double[] coordinates;
  private final int d;
  private final double[][] offsets;

  /** Each row's sum so far. */
  private final double[][] sums;

  private final double[] squares = new double[CAPACITY];

  BatchDistances(double[] coordinates, int dimensions) {
    this.coordinates = coordinates;
    d = dimensions;
    offsets = new double[d + TERMS][CAPACITY];
    sums = new double[d][CAPACITY];
  }

  /** The squared distances of the points at some positions, which last until the next call. */
  double[] measure(int[] positions, int count, double[] query, double[] inverse) {
    gather(positions, count, query);
    startSquares(inverse, count);
    for (int row = FIRST_ROWS; row < Math.min(d, FIRST_TERMS); row++) {
      addShortRow(inverse, row, count);
    }
    startSums(inverse, count);
    for (int first = FIRST_TERMS; first < d; first += TERMS) {
      finishRows(inverse, first, count);
      addTerms(inverse, first, count);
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
      // All the reads come first, because the compiler cannot move one past a write.
      double dw = c[at] - qw;
      double dx = c[at + 1] - qx;
      double dy = c[at + 2] - qy;
      double dz = c[at + 3] - qz;
      w[p] = dw;
      x[p] = dx;
      y[p] = dy;
      z[p] = dz;
    }
  }

  private void startSquares(double[] inverse, int count) {
    double xx = entry(inverse, 0, 0);
    double yx = entry(inverse, 1, 0);
    double yy = entry(inverse, 1, 1);
    double zx = entry(inverse, 2, 0);
    double zy = entry(inverse, 2, 1);
    double zz = entry(inverse, 2, 2);
    double[] x = offsets[0];
    double[] y = offsets[1];
    double[] z = offsets[2];
    for (int p = 0; p < count; p++) {
      double u = xx * x[p];
      double v = yx * x[p] + yy * y[p];
      double w = zx * x[p] + zy * y[p] + zz * z[p];
      squares[p] = u * u + v * v + w * w;
    }
  }

  private void addShortRow(double[] inverse, int row, int count) {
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
      double white = a * v[p] + b * w[p] + c * x[p] + e * y[p] + f * z[p];
      squares[p] += white * white;
    }
  }

  private void startSums(double[] inverse, int count) {
    double[] v = offsets[0];
    double[] w = offsets[1];
    double[] x = offsets[2];
    double[] y = offsets[3];
    double[] z = offsets[4];
    for (int row = FIRST_TERMS; row < d; row++) {
      double a = inverse[row * d];
      double b = inverse[row * d + 1];
      double c = inverse[row * d + 2];
      double e = inverse[row * d + 3];
      double f = inverse[row * d + 4];
      double[] sum = sums[row];
      for (int p = 0; p < count; p++) {
        sum[p] = a * v[p] + b * w[p] + c * x[p] + e * y[p] + f * z[p];
      }
    }
  }

  /** Adds four columns to the rows that end in them, and adds those rows' squares. */
  private void finishRows(double[] inverse, int first, int count) {
    double[] w = offsets[first];
    double[] x = offsets[first + 1];
    double[] y = offsets[first + 2];
    double[] z = offsets[first + 3];
    for (int row = first; row < Math.min(d, first + TERMS); row++) {
      double a = entry(inverse, row, first);
      double b = entry(inverse, row, first + 1);
      double c = entry(inverse, row, first + 2);
      double e = entry(inverse, row, first + 3);
      double[] sum = sums[row];
      for (int p = 0; p < count; p++) {
        double white = sum[p] + a * w[p] + b * x[p] + c * y[p] + e * z[p];
        squares[p] += white * white;
      }
    }
  }

  /** Adds the same four columns to the longer rows. */
  private void addTerms(double[] inverse, int first, int count) {
    double[] w = offsets[first];
    double[] x = offsets[first + 1];
    double[] y = offsets[first + 2];
    double[] z = offsets[first + 3];
    for (int row = first + TERMS; row < d; row++) {
      double a = inverse[row * d + first];
      double b = inverse[row * d + first + 1];
      double c = inverse[row * d + first + 2];
      double e = inverse[row * d + first + 3];
      double[] sum = sums[row];
      for (int p = 0; p < count; p++) {
        sum[p] = sum[p] + a * w[p] + b * x[p] + c * y[p] + e * z[p];
      }
    }
  }

  private double entry(double[] lowerTriangle, int row, int column) {
    return column <= row && row < d ? lowerTriangle[row * d + column] : 0;
  }
}
