package covtree.search;

import covtree.tree.FlatTree;
import java.util.Arrays;

/**
 * The walk in one dimension, or in four and more. Points are measured four at a time, because one
 * long sum would wait on each of its own additions.
 */
final class GeneralWalk extends SpaceWalk {
  private static final int BATCH = 4;

  private final double[] offsets;
  private final double[] squares = new double[BATCH];

  GeneralWalk(FlatTree tree, int k) {
    super(tree, k);
    offsets = new double[BATCH * tree.dimensions];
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
    int n = found.count;
    for (int p = from; p < to; p += BATCH) {
      if (metric.euclidean) {
        measure(p, to - 1, query);
      } else {
        measure(p, to - 1, query, metric.inverse);
      }
      for (int i = 0; i < Math.min(BATCH, to - p); i++) {
        found.distances[n] = squares[i];
        found.positions[n] = p + i;
        n += Candidates.within(squares[i], found.limit);
      }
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

  private void measure(int first, int last, double[] query, double[] inverse) {
    int d = query.length;
    for (int point = 0; point < BATCH; point++) {
      int at = Math.min(first + point, last) * d;
      for (int i = 0; i < d; i++) {
        offsets[BATCH * i + point] = tree.coordinates[at + i] - query[i];
      }
      squares[point] = 0;
    }
    // Two rows of the triangle at a time, to load each offset half as often. An odd row is doubled.
    for (int i = 0; i < d; i += 2) {
      int next = Math.min(i + 1, d - 1);
      double v0 = 0;
      double v1 = 0;
      double v2 = 0;
      double v3 = 0;
      double w0 = 0;
      double w1 = 0;
      double w2 = 0;
      double w3 = 0;
      for (int j = 0; j <= next; j++) {
        double upper = inverse[i * d + j];
        double lower = inverse[next * d + j];
        v0 += upper * offsets[BATCH * j];
        w0 += lower * offsets[BATCH * j];
        v1 += upper * offsets[BATCH * j + 1];
        w1 += lower * offsets[BATCH * j + 1];
        v2 += upper * offsets[BATCH * j + 2];
        w2 += lower * offsets[BATCH * j + 2];
        v3 += upper * offsets[BATCH * j + 3];
        w3 += lower * offsets[BATCH * j + 3];
      }
      addSquares(v0, v1, v2, v3);
      if (next > i) {
        addSquares(w0, w1, w2, w3);
      }
    }
  }

  private void addSquares(double a, double b, double c, double d) {
    squares[0] += a * a;
    squares[1] += b * b;
    squares[2] += c * c;
    squares[3] += d * d;
  }

  private static double square(double value) {
    return value * value;
  }
}
