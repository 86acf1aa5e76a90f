package covtree.search;

import covtree.tree.FlatTree;
import covtree.tree.ProjectedPoints;

/**
 * Scans leaves under a metric in many dimensions.
 *
 * <p>A distance takes about d^2 / 2 products and a projection's takes 9, so only points whose
 * projections are within the limit are measured. They wait for a batch, because short loops do not
 * repay their vectorizing.
 */
final class ProjectionFilter {
  /** Tuned for speed on the search benchmarks. */
  private static final int SMALLEST_BATCH = 32;

  private static final int LARGEST_BATCH = BatchDistances.CAPACITY - FlatTree.LEAF_SIZE;

  private final FlatTree tree;
  private final CandidateList found;
  private final ProjectedQuery projected;
  private final BatchDistances columns;
  private final CachePrefetcher prefetcher = new CachePrefetcher();

  /** The limit stands still while points wait, which costs less the more neighbors there are. */
  private final int batch;

  private final int[] queued = new int[BatchDistances.CAPACITY];
  private int count;

  ProjectionFilter(FlatTree tree, CandidateList found, ProjectedQuery projected) {
    this.tree = tree;
    this.found = found;
    this.projected = projected;
    columns = new BatchDistances(tree.coordinates, tree.dimensions);
    batch = Math.min(SMALLEST_BATCH + found.k / 4, LARGEST_BATCH);
  }

  void scan(int from, int to, double[] query, WhiteningTransform metric) {
    int subspace = tree.projections.subspaceAt(from);
    projected.enter(subspace, query);
    for (int p = from; p < to; p += FlatTree.LEAF_SIZE) {
      int end = Math.min(to, p + FlatTree.LEAF_SIZE);
      if (found.limit == CandidateList.UNLIMITED) {
        queueAll(p, end);
      } else {
        filterByProjection(p, end, subspace, metric);
      }
      boolean setsLimit = found.count < found.k && found.count + count >= found.k;
      if (count >= batch || setsLimit) {
        measureQueued(query, metric);
      }
    }
  }

  /** Measures the queued points, and appends those within the limit to the candidates. */
  void measureQueued(double[] query, WhiteningTransform metric) {
    if (count == 0) {
      return;
    }
    prefetcher.points(tree.coordinates, tree.dimensions, queued, count);
    double[] squares = columns.measure(queued, count, query, metric.inverse);
    int n = found.count;
    for (int i = 0; i < count; i++) {
      found.distances[n] = squares[i];
      found.positions[n] = queued[i];
      n += CandidateList.within(squares[i], found.limit);
    }
    found.count = n;
    count = 0;
  }

  private void queueAll(int from, int to) {
    for (int p = from; p < to; p++) {
      queued[count++] = p;
    }
  }

  private void filterByProjection(int from, int to, int subspace, WhiteningTransform metric) {
    ProjectedPoints projections = tree.projections;
    float[] c = projections.coordinates;
    prefetcher.run(c, 3 * from, 3 * to);
    double[] inverse = projected.of(metric).inverse;
    double limit = projected.limit(found.limit, metric);
    double unit = projections.unit(subspace);
    double qx = (projected.query[0] - projections.origin(subspace, 0)) / unit;
    double qy = (projected.query[1] - projections.origin(subspace, 1)) / unit;
    double qz = (projected.query[2] - projections.origin(subspace, 2)) / unit;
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
      queued[n] = p;
      n += CandidateList.within(x * x + y * y + z * z, limit);
    }
    count = n;
  }
}
