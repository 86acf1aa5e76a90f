package covtree.search;

import covtree.tree.FlatTree;
import covtree.tree.Shadows;

/**
 * Scans leaves under a metric in many dimensions.
 *
 * <p>A distance takes about d^2 / 2 products and a shadow's takes 9, so only points whose shadows
 * are within the limit are measured. They wait for a batch, because short loops do not repay their
 * vectorising.
 */
final class Sieve {
  private static final int SMALLEST_BATCH = 32;
  private static final int LARGEST_BATCH = Columns.CAPACITY - FlatTree.LEAF_SIZE;

  private final FlatTree tree;
  private final Candidates found;
  private final Marginal marginal;
  private final Columns columns;
  private final Prefetcher prefetcher = new Prefetcher();

  /** The limit stands still while points wait, which costs less the more neighbours there are. */
  private final int batch;

  private final int[] waiting = new int[Columns.CAPACITY];
  private int count;

  Sieve(FlatTree tree, Candidates found, Marginal marginal) {
    this.tree = tree;
    this.found = found;
    this.marginal = marginal;
    columns = new Columns(tree.coordinates, tree.dimensions);
    batch = Math.min(SMALLEST_BATCH + found.k / 4, LARGEST_BATCH);
  }

  void scan(int from, int to, double[] query, Whitening metric) {
    int subspace = tree.shadows.subspaceAt(from);
    marginal.enter(subspace, query);
    for (int p = from; p < to; p += FlatTree.LEAF_SIZE) {
      int end = Math.min(to, p + FlatTree.LEAF_SIZE);
      if (found.limit == Candidates.UNLIMITED) {
        admit(p, end);
      } else {
        sift(p, end, subspace, metric);
      }
      boolean setsLimit = found.count < found.k && found.count + count >= found.k;
      if (count >= batch || setsLimit) {
        drain(query, metric);
      }
    }
  }

  /** Measures the waiting points, and appends those within the limit to the candidates. */
  void drain(double[] query, Whitening metric) {
    if (count == 0) {
      return;
    }
    prefetcher.points(tree.coordinates, tree.dimensions, waiting, count);
    double[] squares = columns.measure(waiting, count, query, metric.inverse);
    int n = found.count;
    for (int i = 0; i < count; i++) {
      found.distances[n] = squares[i];
      found.positions[n] = waiting[i];
      n += Candidates.within(squares[i], found.limit);
    }
    found.count = n;
    count = 0;
  }

  private void admit(int from, int to) {
    for (int p = from; p < to; p++) {
      waiting[count++] = p;
    }
  }

  private void sift(int from, int to, int subspace, Whitening metric) {
    Shadows shadows = tree.shadows;
    float[] c = shadows.coordinates;
    prefetcher.run(c, 3 * from, 3 * to);
    double[] inverse = marginal.of(metric).inverse;
    double limit = marginal.limit(found.limit, metric);
    double unit = shadows.unit(subspace);
    double qx = (marginal.query[0] - shadows.origin(subspace, 0)) / unit;
    double qy = (marginal.query[1] - shadows.origin(subspace, 1)) / unit;
    double qz = (marginal.query[2] - shadows.origin(subspace, 2)) / unit;
    double xx = inverse[0] * unit;
    double yx = inverse[3] * unit;
    double yy = inverse[4] * unit;
    double zx = inverse[6] * unit;
    double zy = inverse[7] * unit;
    double zz = inverse[8] * unit;
    int n = count;
    for (int p = from; p < to; p++) {
      double x = c[3 * p] - qx;
      double y = c[3 * p + 1] - qy;
      double z = c[3 * p + 2] - qz;
      z = zx * x + zy * y + zz * z;
      y = yx * x + yy * y;
      x = xx * x;
      waiting[n] = p;
      n += Candidates.within(x * x + y * y + z * z, limit);
    }
    count = n;
  }
}
