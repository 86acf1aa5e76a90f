package covtree.search;

import covtree.tree.FlatTree;

/**
 * The traversal in three dimensions, and the bounds of any node with three axes u, v and w.
 *
 * <p>The Euclidean bound is the squared distance to a child's box. Under a covariance S, a plane
 * with unit normal n at Euclidean distance g is at the squared distance g^2 / (n' S n). The paper's
 * g^2 (n' inverse(S) n) is larger, and prunes true neighbors. The bound here is the greatest over
 * the box's faces and the plane that touches the box facing the query, as the metric sees it.
 */
class Traversal3D extends TreeTraversal {
  /** The lengths of a block's header and of one child's entry, as {@link FlatTree} draws them. */
  private static final int HEADER = 13;

  private static final int CHILD = 7;

  /** The query's projection on each of the node's axes. */
  private final double[] along = new double[3];

  /** The metric's unit covariance in the node's axes: uu, uv, uw, vv, vw, ww. */
  private final double[] tensor = new double[6];

  Traversal3D(FlatTree tree, CandidateList found) {
    super(tree, found);
  }

  /** Fills {@link #along}. */
  void project(int block, double[] query) {
    double[] nodes = tree.nodes;
    for (int axis = 0; axis < 3; axis++) {
      int at = block + 3 * axis;
      along[axis] = nodes[at] * query[0] + nodes[at + 1] * query[1] + nodes[at + 2] * query[2];
    }
  }

  /** Fills {@link #tensor}, and returns the precision that undoes its scale. */
  double rotate(int block, WhiteningTransform metric) {
    double[] f = metric.factor;
    double[] nodes = tree.nodes;
    double u0 = f[0] * nodes[block] + f[3] * nodes[block + 1] + f[6] * nodes[block + 2];
    double v0 = f[0] * nodes[block + 3] + f[3] * nodes[block + 4] + f[6] * nodes[block + 5];
    double w0 = f[0] * nodes[block + 6] + f[3] * nodes[block + 7] + f[6] * nodes[block + 8];
    double u1 = f[4] * nodes[block + 1] + f[7] * nodes[block + 2];
    double v1 = f[4] * nodes[block + 4] + f[7] * nodes[block + 5];
    double w1 = f[4] * nodes[block + 7] + f[7] * nodes[block + 8];
    double u2 = f[8] * nodes[block + 2];
    double v2 = f[8] * nodes[block + 5];
    double w2 = f[8] * nodes[block + 8];
    tensor[0] = u0 * u0 + u1 * u1 + u2 * u2;
    tensor[1] = u0 * v0 + u1 * v1 + u2 * v2;
    tensor[2] = u0 * w0 + u1 * w1 + u2 * w2;
    tensor[3] = v0 * v0 + v1 * v1 + v2 * v2;
    tensor[4] = v0 * w0 + v1 * w1 + v2 * w2;
    tensor[5] = w0 * w0 + w1 * w1 + w2 * w2;
    return metric.precision;
  }

  @Override
  int descend(double[] query, double factor) {
    double[] nodes = tree.nodes;
    long link = tree.root;
    int height = 0;
    while (!FlatTree.isLeaf(link)) {
      project(FlatTree.start(link), query);
      int first = firstChild(link);
      double u = Math.abs(along[0] - nodes[first - 4]);
      double v = Math.abs(along[1] - nodes[first - 3]);
      double w = Math.abs(along[2] - nodes[first - 2]);
      stack(height++, link, Math.min(u, Math.min(v, w)), nodes[first - 1], factor);
      link = Double.doubleToRawLongBits(nodes[first + CHILD * ownChild(link) + 6]);
    }
    stack(height, link, 0, 0, 0);
    return height + 1;
  }

  private static int firstChild(long link) {
    return FlatTree.start(link) + HEADER;
  }

  /** The child on the query's side of every cut of the node that was last projected on. */
  private int ownChild(long link) {
    double[] nodes = tree.nodes;
    int cuts = firstChild(link) - 4;
    int sides = side(along[0] - nodes[cuts]) << 2 | side(along[1] - nodes[cuts + 1]) << 1;
    return (sides | side(along[2] - nodes[cuts + 2])) >> (3 - FlatTree.count(link));
  }

  @Override
  final int open(
      long link,
      int firstFlips,
      int height,
      double[] query,
      WhiteningTransform metric,
      double limit) {
    double[] nodes = tree.nodes;
    project(FlatTree.start(link), query);
    if (!metric.euclidean) {
      double precision = rotate(FlatTree.start(link), metric);
      return pushUnderMetric(link, firstFlips, height, 0.25 * precision, limit);
    }
    double u = along[0];
    double v = along[1];
    double w = along[2];
    int first = firstChild(link);
    int own = ownChild(link);
    int top = height;
    for (int flips = (1 << FlatTree.count(link)) - 1; flips >= firstFlips; flips--) {
      int at = first + CHILD * (own ^ flips);
      double gu = twiceGap(u - nodes[at], nodes[at + 1]);
      double gv = twiceGap(v - nodes[at + 2], nodes[at + 3]);
      double gw = twiceGap(w - nodes[at + 4], nodes[at + 5]);
      top = push(top, nodes[at + 6], 0.25 * (gu * gu + gv * gv + gw * gw), limit);
    }
    return top;
  }

  private int pushUnderMetric(long link, int firstFlips, int height, double quarter, double limit) {
    double[] nodes = tree.nodes;
    double uu = tensor[0] + WhiteningTransform.PADDING;
    double uv = tensor[1];
    double uw = tensor[2];
    double vv = tensor[3] + WhiteningTransform.PADDING;
    double vw = tensor[4];
    double ww = tensor[5] + WhiteningTransform.PADDING;
    double weightU = quarter / uu;
    double weightV = quarter / vv;
    double weightW = quarter / ww;
    // The adjugate, which points the same way as the inverse.
    double auu = vv * ww - vw * vw;
    double auv = uw * vw - uv * ww;
    double auw = uv * vw - uw * vv;
    double avv = uu * ww - uw * uw;
    double avw = uv * uw - uu * vw;
    double aww = uu * vv - uv * uv;
    int first = firstChild(link);
    int own = ownChild(link);
    int top = height;
    for (int flips = (1 << FlatTree.count(link)) - 1; flips >= firstFlips; flips--) {
      int at = first + CHILD * (own ^ flips);
      double du = along[0] - nodes[at];
      double dv = along[1] - nodes[at + 2];
      double dw = along[2] - nodes[at + 4];
      double gu = twiceGap(du, nodes[at + 1]);
      double gv = twiceGap(dv, nodes[at + 3]);
      double gw = twiceGap(dw, nodes[at + 5]);
      double faces = Math.max(Math.max(gu * gu * weightU, gv * gv * weightV), gw * gw * weightW);
      double nu = auu * du + auv * dv + auw * dw;
      double nv = auv * du + avv * dv + avw * dw;
      double nw = auw * du + avw * dv + aww * dw;
      double reach = Math.abs(nu) * nodes[at + 1] + Math.abs(nv) * nodes[at + 3];
      double gn = twiceGap(nu * du + nv * dv + nw * dw, reach + Math.abs(nw) * nodes[at + 5]);
      double variance = nu * (uu * nu + 2 * (uv * nv + uw * nw)) + nv * (vv * nv + 2 * vw * nw);
      variance += ww * nw * nw + Double.MIN_NORMAL;
      top = push(top, nodes[at + 6], Math.max(faces, gn / variance * gn * quarter), limit);
    }
    return top;
  }

  @Override
  void scan(int from, int to, double[] query, WhiteningTransform metric) {
    double[] c = tree.coordinates;
    double[] distances = found.distances;
    int[] positions = found.positions;
    double limit = found.limit;
    int n = found.count;
    double qx = query[0];
    double qy = query[1];
    double qz = query[2];
    boolean euclidean = metric.euclidean;
    double xx = metric.inverse[0];
    double yx = metric.inverse[3];
    double yy = metric.inverse[4];
    double zx = metric.inverse[6];
    double zy = metric.inverse[7];
    double zz = metric.inverse[8];
    for (int p = from; p < to; p++) {
      double x = c[3 * p] - qx;
      double y = c[3 * p + 1] - qy;
      double z = c[3 * p + 2] - qz;
      if (!euclidean) {
        z = zx * x + zy * y + zz * z;
        y = yx * x + yy * y;
        x = xx * x;
      }
      double distance = x * x + y * y + z * z;
      distances[n] = distance;
      positions[n] = p;
      n += CandidateList.within(distance, limit);
    }
    found.count = n;
  }
}
