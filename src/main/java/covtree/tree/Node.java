package covtree.tree;

/** A node while the tree is being built. It is a leaf until it is given children. */
final class Node {
  private static final Node[] NO_CHILDREN = {};
  private static final double[] NO_BLOCK = {};

  final int from;
  final int to;

  /** The intrinsic dimensionality: how many planes cut the node. */
  int cuts;

  Node[] children = NO_CHILDREN;

  /** The node's part of {@link FlatTree#nodes}, with the links still to be filled in. */
  double[] block = NO_BLOCK;

  Node(int from, int to) {
    this.from = from;
    this.to = to;
  }

  int size() {
    return to - from;
  }
}
