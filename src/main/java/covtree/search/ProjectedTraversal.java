package covtree.search;

import covtree.tree.FlatTree;

/**
 * The traversal in one dimension, or in four and more. It bounds nodes as in three dimensions, by
 * the points' projections, and measures points in full.
 */
final class ProjectedTraversal extends Traversal3D {
  /** Points measured side by side, because one long sum would wait on each of its additions. */
  private static final int BATCH = 4;

  private final ProjectedQuery projected;
  private final ProjectionFilter filter;
  private final double[] squares = new double[BATCH];

  ProjectedTraversal(FlatTree tree, CandidateList found) {
    super(tree, found);
    projected = new ProjectedQuery(tree);
    filter = new ProjectionFilter(tree, found, projected);
  }

  @Override
  int descend(double[] query, double factor) {
    projected.forget();
    return super.descend(query, factor);
  }

  @Override
  void project(int block, double[] query) {
    projected.enter(tree.subspaceOf(block), query);
    super.project(block, projected.query);
  }

  @Override
  double rotate(int block, WhiteningTransform metric) {
    return metric.precision * super.rotate(block, projected.of(metric));
  }

  @Override
  void scan(int from, int to, double[] query, WhiteningTransform metric) {
    if (!metric.euclidean) {
      filter.scan(from, to, query, metric);
      return;
    }
    prefetcher.run(tree.coordinates, from * tree.dimensions, to * tree.dimensions);
    for (int p = from; p < to; p += BATCH) {
      measure(p, to - 1, query);
      append(p, Math.min(BATCH, to - p));
    }
  }

  @Override
  void finish(double[] query, WhiteningTransform metric) {
    filter.measureQueued(query, metric);
  }

  private void append(int first, int count) {
    int n = found.count;
    for (int i = 0; i < count; i++) {
      found.distances[n] = squares[i];
      found.positions[n] = first + i;
      n += CandidateList.within(squares[i], found.limit);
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
