package covtree.tree;

import java.util.Arrays;

/** Cuts nodes into children. One object serves one thread. */
final class NodeSplitter {
  /**
   * A node is cut by fewer axes where its children would average fewer points than this. Tuned for
   * speed on the search benchmarks.
   */
  private static final int SMALLEST_CHILD = FlatTree.LEAF_SIZE / 3;

  private final OrderedPoints points;
  private final AxisRule rule;
  private final NodeAxes nodeAxes;
  private final SubspaceProjector projector;
  private final int[] edges = new int[FlatTree.MOST_CHILDREN + 1];
  private long[] sides = {};

  NodeSplitter(OrderedPoints points, AxisRule rule) {
    this.points = points;
    this.rule = rule;
    nodeAxes = new NodeAxes(FlatTree.storedAxes(points.dimensions));
    projector = new SubspaceProjector(points);
  }

  /** Gives a node its children, unless it is a leaf. */
  void split(BuildNode node) {
    if (node.size() <= FlatTree.LEAF_SIZE) {
      points.copyToLeaf(node.from, node.to);
      node.magnitude = points.magnitude(node.from, node.to);
      return;
    }
    if (points.firstOther(node.from, node.to) == node.to) {
      Arrays.sort(points.indices, node.from, node.to);
      points.copyToLeaf(node.from, node.to);
      node.magnitude = points.magnitude(node.from, node.from + 1);
      return;
    }
    int most = Math.min(FlatTree.MOST_AXES, points.dimensions);
    while (node.size() >> most < SMALLEST_CHILD) {
      most--;
    }
    if (points.projected) {
      projector.project(node);
    }
    node.cuts =
        rule.keptAxes(nodeAxes.fit(points.projections, node.from, node.to), node.size(), most);
    boolean parted = cut(node);
    if (!parted) {
      // The spread is lost in rounding, so no plane parts the points. Any halves will do.
      node.cuts = 1;
      edges[1] = node.from + node.size() / 2;
      edges[2] = node.to;
    }
    addChildren(node, parted);
  }

  /** Makes the children between the {@link #edges}, and the node's block. */
  private void addChildren(BuildNode node, boolean parted) {
    int header = FlatTree.headerLength(points.dimensions);
    int axes = FlatTree.storedAxes(points.dimensions);
    int stride = 2 * axes + 1;
    node.children = new BuildNode[1 << node.cuts];
    node.block = new double[header + node.children.length * stride];
    System.arraycopy(nodeAxes.values, 0, node.block, 0, nodeAxes.values.length);
    Arrays.fill(node.block, header - 1 - axes + node.cuts, header - 1, FlatTree.UNCUT);
    node.block[header - 1] = parted ? 0 : FlatTree.UNCUT;
    for (int child = 0; child < node.children.length; child++) {
      node.children[child] = new BuildNode(edges[child], edges[child + 1], node.subspace);
      if (edges[child] < edges[child + 1]) {
        points.measureBox(
            edges[child], edges[child + 1], nodeAxes, node.block, header + child * stride);
      }
    }
  }

  /** Orders the points by the paper's sign bits, and says whether that parted them. */
  private boolean cut(BuildNode node) {
    if (sides.length < node.size() / Long.SIZE + 1) {
      sides = new long[node.size() / Long.SIZE + 1];
    }
    int runs = 1 << node.cuts;
    edges[0] = node.from;
    edges[runs] = node.to;
    for (int axis = 0; axis < node.cuts; axis++) {
      int step = runs >> axis;
      for (int run = 0; run < runs; run += step) {
        edges[run + step / 2] =
            points.partition(edges[run], edges[run + step], nodeAxes, axis, sides);
      }
    }
    for (int run = 0; run < runs; run++) {
      if (edges[run + 1] - edges[run] == node.size()) {
        return false;
      }
    }
    return true;
  }
}
