package covtree.search;

import covtree.tree.FlatTree;
import java.util.Arrays;

/**
 * Mahalanobis distances of a leaf's points in any dimension. The points are turned into one array
 * per coordinate, because the compiler vectorises only loops that run along whole arrays.
 */
final class Columns {
  /** A pass adds this many terms of a row. More would make its loop too long to vectorise. */
  private static final int TERMS = 4;

  final double[] squares = new double[FlatTree.LEAF_SIZE];

  private final int d;
  private final double[][] offsets;
  private final double[] whitened = new double[FlatTree.LEAF_SIZE];

  Columns(int dimensions) {
    d = dimensions;
    offsets = new double[d + TERMS - 1][FlatTree.LEAF_SIZE];
  }

  /** Fills {@link #squares} for a run of up to a leaf's worth of points. */
  void measure(double[] coordinates, int from, int count, double[] query, double[] inverse) {
    for (int i = 0; i < d; i++) {
      double[] column = offsets[i];
      double origin = query[i];
      for (int p = 0, at = from * d + i; p < count; p++, at += d) {
        column[p] = coordinates[at] - origin;
      }
    }
    Arrays.fill(squares, 0, count, 0);
    for (int row = 0; row < d; row++) {
      for (int first = 0; first <= row; first += TERMS) {
        addTerms(inverse, row, first, count);
      }
      addSquares(count);
    }
  }

  private void addTerms(double[] inverse, int row, int first, int count) {
    int at = row * d + first;
    double a = inverse[at];
    double b = first + 1 <= row ? inverse[at + 1] : 0;
    double c = first + 2 <= row ? inverse[at + 2] : 0;
    double e = first + 3 <= row ? inverse[at + 3] : 0;
    double[] w = offsets[first];
    double[] x = offsets[first + 1];
    double[] y = offsets[first + 2];
    double[] z = offsets[first + 3];
    double[] sums = whitened;
    for (int p = 0; p < count; p++) {
      sums[p] = sums[p] + a * w[p] + b * x[p] + c * y[p] + e * z[p];
    }
  }

  private void addSquares(int count) {
    double[] sums = whitened;
    double[] totals = squares;
    for (int p = 0; p < count; p++) {
      totals[p] += sums[p] * sums[p];
      sums[p] = 0;
    }
  }
}
