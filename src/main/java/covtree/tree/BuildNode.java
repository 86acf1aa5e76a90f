package covtree.tree;

/** A node while the tree is being built. It is a leaf until it is given children. */
final class BuildNode {
  private static final BuildNode[] NO_CHILDREN = {};
  private static final double[] NONE = {};

  final int from;
  final int to;

  /** The three axes that the node's points are projected on. Empty in two and three dimensions. */
  double[] subspace;

  /** Whether those axes are new, and not the parent's. */
  boolean ownsSubspace;

  /** The intrinsic dimensionality: how many planes cut the node. */
  int cuts;

  BuildNode[] children = NO_CHILDREN;

  /** The node's part of {@link FlatTree#nodes}, with the links still to be filled in. */
  double[] block = NONE;

  /** No coordinate of the node's points is larger. An inner node learns it from its children. */
  double magnitude;

  /** The root of that many points. */
  BuildNode(int size) {
    this(0, size, NONE);
  }

  BuildNode(int from, int to, double[] subspace) {
    this.subspace = subspace;
    this.from = from;
    this.to = to;
  }

  int size() {
    return to - from;
  }
}
