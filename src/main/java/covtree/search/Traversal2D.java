package covtree.search;

import covtree.tree.FlatTree;

/** The traversal in two dimensions. {@link Traversal3D} explains the bounds. */
final class Traversal2D extends TreeTraversal {
  /** The lengths of a block's header and of one child's entry, as {@link FlatTree} draws them. */
  private static final int HEADER = 7;

  private static final int CHILD = 5;

  /**
   * A guessed limit holds this many times k points, if they are as dense as in the query's leaf.
   * Tuned from 2 to 4 with k = 8, on a million points that were uniform, clustered or on filaments.
   */
  private static final double GUESS_MARGIN = 3.2;

  /** Where the entry of the leaf that {@link #descend} reached starts; 0 if that is the root. */
  private int leafEntry;

  Traversal2D(FlatTree tree, CandidateList found) {
    super(tree, found);
  }

  @Override
  int descend(double[] query, double factor) {
    double[] nodes = tree.nodes;
    long link = tree.root;
    int height = 0;
    int entry = 0;
    while (!FlatTree.isLeaf(link)) {
      int block = FlatTree.start(link);
      // Otherwise the link to the own child would be a second cache miss, after the cuts.
      prefetcher.spread(
          nodes, block + HEADER + 4, block + HEADER + (CHILD << FlatTree.count(link)) - 1);
      double u = nodes[block] * query[0] + nodes[block + 1] * query[1] - nodes[block + 4];
      double v = nodes[block + 2] * query[0] + nodes[block + 3] * query[1] - nodes[block + 5];
      stack(height++, link, Math.min(Math.abs(u), Math.abs(v)), nodes[block + 6], factor);
      int own = (side(u) << 1 | side(v)) >> (2 - FlatTree.count(link));
      entry = block + HEADER + CHILD * own;
      link = Double.doubleToRawLongBits(nodes[entry + 4]);
    }
    leafEntry = entry;
    stack(height, link, 0, 0, 0);
    return height + 1;
  }

  /** One leaf says little about more than a few neighbors. */
  @Override
  double guessLimit() {
    if (leafEntry == 0 || found.k > ShortCandidateList.LARGEST_K) {
      return CandidateList.UNLIMITED;
    }
    double[] nodes = tree.nodes;
    int points = FlatTree.count(Double.doubleToRawLongBits(nodes[leafEntry + 4]));
    // This is k at 8, and more below, where the k-th distance varies most.
    double share = GUESS_MARGIN * (0.75 * found.k + 2) / Math.max(1, points);
    double halfU = nodes[leafEntry + 1];
    double halfV = nodes[leafEntry + 3];
    // A disc with that share of the leaf's box. A thin box has no area, so its length counts too.
    double disc = share * halfU * halfV * (4 / Math.PI);
    double along = 0.25 * share * share * (halfU + halfV) * (halfU + halfV);
    return disc > along ? disc : along;
  }

  @Override
  int open(
      long link,
      int firstFlips,
      int height,
      double[] query,
      WhiteningTransform metric,
      double limit) {
    double[] nodes = tree.nodes;
    int block = FlatTree.start(link);
    int cuts = FlatTree.count(link);
    double u = nodes[block] * query[0] + nodes[block + 1] * query[1];
    double v = nodes[block + 2] * query[0] + nodes[block + 3] * query[1];
    int own = (side(u - nodes[block + 4]) << 1 | side(v - nodes[block + 5])) >> (2 - cuts);
    int top = height;
    if (metric.euclidean) {
      for (int flips = (1 << cuts) - 1; flips >= firstFlips; flips--) {
        int at = block + HEADER + CHILD * (own ^ flips);
        double gu = twiceGap(u - nodes[at], nodes[at + 1]);
        double gv = twiceGap(v - nodes[at + 2], nodes[at + 3]);
        top = push(top, nodes[at + 4], 0.25 * (gu * gu + gv * gv), limit);
      }
      return top;
    }
    double[] f = metric.factor;
    double u0 = f[0] * nodes[block] + f[2] * nodes[block + 1];
    double u1 = f[3] * nodes[block + 1];
    double v0 = f[0] * nodes[block + 2] + f[2] * nodes[block + 3];
    double v1 = f[3] * nodes[block + 3];
    double uu = u0 * u0 + u1 * u1 + WhiteningTransform.PADDING;
    double vv = v0 * v0 + v1 * v1 + WhiteningTransform.PADDING;
    double uv = u0 * v0 + u1 * v1;
    double quarter = 0.25 * metric.precision;
    double weightU = quarter / uu;
    double weightV = quarter / vv;
    for (int flips = (1 << cuts) - 1; flips >= firstFlips; flips--) {
      int at = block + HEADER + CHILD * (own ^ flips);
      double du = u - nodes[at];
      double dv = v - nodes[at + 2];
      double gu = twiceGap(du, nodes[at + 1]);
      double gv = twiceGap(dv, nodes[at + 3]);
      double nu = vv * du - uv * dv;
      double nv = uu * dv - uv * du;
      double reach = Math.abs(nu) * nodes[at + 1] + Math.abs(nv) * nodes[at + 3];
      double gn = twiceGap(nu * du + nv * dv, reach);
      double variance = nu * (uu * nu + 2 * uv * nv) + vv * nv * nv + Double.MIN_NORMAL;
      double faces = Math.max(gu * gu * weightU, gv * gv * weightV);
      top = push(top, nodes[at + 4], Math.max(faces, gn / variance * gn * quarter), limit);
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
    boolean euclidean = metric.euclidean;
    double xx = metric.inverse[0];
    double yx = metric.inverse[2];
    double yy = metric.inverse[3];
    for (int p = from; p < to; p++) {
      double x = c[2 * p] - qx;
      double y = c[2 * p + 1] - qy;
      if (!euclidean) {
        y = yx * x + yy * y;
        x = xx * x;
      }
      double distance = x * x + y * y;
      distances[n] = distance;
      positions[n] = p;
      n += CandidateList.within(distance, limit);
    }
    found.count = n;
  }
}
