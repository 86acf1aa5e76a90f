package covtree.search;

import covtree.tree.FlatTree;
import java.util.Arrays;

/**
 * A query and its metric, as seen in one of a tree's subspaces. No two points are nearer than their
 * projections are under the marginal covariance, so three coordinates bound a distance in any
 * number. Close nodes share a subspace, so the last one is remembered.
 */
final class ProjectedQuery {
  private static final int NONE = -1;

  /** The query's projection. */
  final double[] query = new double[3];

  private final FlatTree tree;
  private final WhiteningTransform metric = new WhiteningTransform(3);
  private final double[] covariance = new double[9];
  private int subspace = NONE;
  private boolean metricKnown;
  private double lastLimit;
  private double projectedLimit;

  ProjectedQuery(FlatTree tree) {
    this.tree = tree;
  }

  /** Must be called when the query or the metric changes. */
  void forget() {
    subspace = NONE;
  }

  void enter(int next, double[] wholeQuery) {
    if (next == subspace) {
      return;
    }
    subspace = next;
    metricKnown = false;
    lastLimit = Double.NaN;
    double[] axes = tree.projections.axes;
    int d = wholeQuery.length;
    double u = 0;
    double v = 0;
    double w = 0;
    for (int i = 0; i < d; i++) {
      u += axes[next + i] * wholeQuery[i];
      v += axes[next + d + i] * wholeQuery[i];
      w += axes[next + 2 * d + i] * wholeQuery[i];
    }
    query[0] = u;
    query[1] = v;
    query[2] = w;
  }

  /** The marginal of a metric's {@link WhiteningTransform#factor}, in the subspace last entered. */
  WhiteningTransform of(WhiteningTransform whole) {
    if (!metricKnown) {
      project(whole.factor);
      metric.set(covariance);
      metricKnown = true;
    }
    return metric;
  }

  /**
   * A squared distance under {@link #of} that the projections of all points within a limit are in.
   */
  double limit(double limit, WhiteningTransform whole) {
    if (limit != lastLimit) {
      WhiteningTransform projection = of(whole);
      double radius = Math.sqrt((limit * whole.slack + Double.MIN_NORMAL) / whole.precision);
      radius =
          radius * projection.slack + tree.projections.rounding(subspace) * projection.inverseSize;
      projectedLimit = radius * radius + Double.MIN_NORMAL;
      lastLimit = limit;
    }
    return projectedLimit;
  }

  /** Fills the lower triangle of {@link #covariance}. The padding keeps it positive definite. */
  private void project(double[] factor) {
    double[] axes = tree.projections.axes;
    int d = tree.dimensions;
    Arrays.fill(covariance, 0);
    for (int j = 0; j < d; j++) {
      double u = 0;
      double v = 0;
      double w = 0;
      for (int i = j; i < d; i++) {
        double entry = factor[i * d + j];
        u += entry * axes[subspace + i];
        v += entry * axes[subspace + d + i];
        w += entry * axes[subspace + 2 * d + i];
      }
      covariance[0] += u * u;
      covariance[3] += u * v;
      covariance[4] += v * v;
      covariance[6] += u * w;
      covariance[7] += v * w;
      covariance[8] += w * w;
    }
    for (int diagonal = 0; diagonal < covariance.length; diagonal += 4) {
      covariance[diagonal] += d * WhiteningTransform.PADDING;
    }
  }
}
