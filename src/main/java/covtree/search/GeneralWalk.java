package covtree.search;

import covtree.tree.FlatTree;
import java.util.Arrays;

/** The walk in one dimension, or in four and more. */
final class GeneralWalk extends SpaceWalk {
  /** Points measured side by side, because one long sum would wait on each of its additions. */
  private static final int BATCH = 4;

  private final Columns columns;
  private final double[] squares = new double[BATCH];

  GeneralWalk(FlatTree tree, int k) {
    super(tree, k);
    columns = new Columns(tree.dimensions);
  }

  @Override
  void project(int block, double[] query) {
    double[] nodes = tree.nodes;
    int d = query.length;
    double u = 0;
    double v = 0;
    double w = 0;
    for (int i = 0; i < d; i++) {
      u += nodes[block + i] * query[i];
      v += nodes[block + d + i] * query[i];
      w += nodes[block + 2 * d + i] * query[i];
    }
    along[0] = u;
    along[1] = v;
    along[2] = w;
  }

  @Override
  void rotate(int block, double[] f) {
    double[] nodes = tree.nodes;
    int d = tree.dimensions;
    Arrays.fill(tensor, 0);
    for (int j = 0; j < d; j++) {
      double u = 0;
      double v = 0;
      double w = 0;
      for (int i = j; i < d; i++) {
        double entry = f[i * d + j];
        u += entry * nodes[block + i];
        v += entry * nodes[block + d + i];
        w += entry * nodes[block + 2 * d + i];
      }
      tensor[0] += u * u;
      tensor[1] += u * v;
      tensor[2] += u * w;
      tensor[3] += v * v;
      tensor[4] += v * w;
      tensor[5] += w * w;
    }
  }

  @Override
  void scan(int from, int to, double[] query, Whitening metric) {
    int step = metric.euclidean ? BATCH : FlatTree.LEAF_SIZE;
    for (int p = from; p < to; p += step) {
      int count = Math.min(step, to - p);
      if (metric.euclidean) {
        measure(p, to - 1, query);
        append(p, count, squares);
      } else {
        columns.measure(tree.coordinates, p, count, query, metric.inverse);
        append(p, count, columns.squares);
      }
    }
  }

  private void append(int first, int count, double[] distances) {
    int n = found.count;
    for (int i = 0; i < count; i++) {
      found.distances[n] = distances[i];
      found.positions[n] = first + i;
      n += Candidates.within(distances[i], found.limit);
    }
    found.count = n;
  }

  /** Fills {@link #squares} for four points, repeating the last where the run ends. */
  private void measure(int first, int last, double[] query) {
    double[] c = tree.coordinates;
    int d = query.length;
    int at0 = first * d;
    int at1 = Math.min(first + 1, last) * d;
    int at2 = Math.min(first + 2, last) * d;
    int at3 = Math.min(first + 3, last) * d;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < d; i++) {
      double q = query[i];
      s0 += square(c[at0 + i] - q);
      s1 += square(c[at1 + i] - q);
      s2 += square(c[at2 + i] - q);
      s3 += square(c[at3 + i] - q);
    }
    squares[0] = s0;
    squares[1] = s1;
    squares[2] = s2;
    squares[3] = s3;
  }

  private static double square(double value) {
    return value * value;
  }
}
