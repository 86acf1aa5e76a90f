package covtree.tree;

import covtree.geometry.PointMoments;
import covtree.geometry.PrincipalAxes;

/**
 * Projects points on three axes, unless they are in two or three dimensions already. One object
 * serves one thread.
 *
 * <p>A full covariance for every node would cost more than all the rest of the build. So a node is
 * cut within the subspace of three leading axes, which it takes from its parent while they hold
 * most of its spread, and otherwise from a sample of its points. Any orthonormal axes give exact
 * searches, so the constants here affect only speed. They were tuned on the search benchmarks'
 * sheet in 16 dimensions.
 */
final class SubspaceProjector {
  /** The points from which new axes are fitted. */
  private static final int SAMPLE = 96;

  /** The pairs of points on which the parent's axes are tried. */
  private static final int PAIRS = 16;

  /** The parent's axes are kept if they hold this share of the pairs' squared distances. */
  private static final double SHARE_TO_HOLD = 0.8;

  /** New axes do not repay their cost in a node this small. */
  private static final int SMALL_NODE = 8 * FlatTree.LEAF_SIZE;

  private final OrderedPoints points;
  private final int d;

  SubspaceProjector(OrderedPoints points) {
    this.points = points;
    d = points.dimensions;
  }

  /** Gives a node a subspace that suits it, and its points their projections there. */
  void project(BuildNode node) {
    if (node.subspace.length > 0 && (node.size() <= SMALL_NODE || holdsSpread(node))) {
      return;
    }
    double[] axes = leadingAxes(node);
    double[] c = points.original;
    for (int p = node.from; p < node.to; p++) {
      int at = d * points.indices[p];
      double u = 0;
      double v = 0;
      double w = 0;
      for (int i = 0; i < d; i++) {
        u += c[at + i] * axes[i];
        v += c[at + i] * axes[d + i];
        w += c[at + i] * axes[2 * d + i];
      }
      points.projections[3 * p] = u;
      points.projections[3 * p + 1] = v;
      points.projections[3 * p + 2] = w;
    }
    node.subspace = axes;
    node.ownsSubspace = true;
  }

  /** Compares the distances within a few pairs of points with those of their projections. */
  private boolean holdsSpread(BuildNode node) {
    double whole = 0;
    double held = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
      int a = sampled(node, pair, 2 * PAIRS);
      int b = sampled(node, pair + PAIRS, 2 * PAIRS);
      whole += squareDistance(points.original, d, points.indices[a], points.indices[b]);
      held += squareDistance(points.projections, 3, a, b);
    }
    return held > SHARE_TO_HOLD * whole;
  }

  private double[] leadingAxes(BuildNode node) {
    int count = Math.min(SAMPLE, node.size());
    double[] sample = new double[count * d];
    for (int i = 0; i < count; i++) {
      // Among many repeats, an even sample alone could have no spread.
      int p = i == 1 ? points.firstOther(node.from, node.to) : sampled(node, i, count);
      System.arraycopy(points.original, d * points.indices[p], sample, i * d, d);
    }
    PointMoments moments = new PointMoments(d);
    moments.measure(sample, 0, count);
    PrincipalAxes principal = new PrincipalAxes(d);
    principal.solve(moments.covariance());
    double[] axes = new double[3 * d];
    for (int i = 0; i < Math.min(3, d) * d; i++) {
      axes[i] = principal.axis(i / d, i % d);
    }
    return axes;
  }

  private static int sampled(BuildNode node, int i, int count) {
    return node.from + (int) ((long) i * node.size() / count);
  }

  private static double squareDistance(double[] c, int dimensions, int a, int b) {
    double sum = 0;
    for (int i = 0; i < dimensions; i++) {
      double offset = c[a * dimensions + i] - c[b * dimensions + i];
      sum += offset * offset;
    }
    return sum;
  }
}
