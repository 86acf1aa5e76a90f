package covtree.tree;

/**
 * A tree's arrays, as the search reads them. Internal: nothing may write to them.
 *
 * <p>Points are stored in tree order, so each node's points are one run. An inner node is one block
 * of {@link #nodes}: its {@link #frameAxes} leading principal axes; the cut along each, which is
 * the mean's projection or {@link #UNCUT}; how far a point may lie on the wrong side of a cut; and
 * its children in the order of the paper's sign bits. A child is the centre and half-width of its
 * points along each axis, and a link. These boxes lie within the paper's cutting planes, so they
 * prune at least as much. An empty child, which is rare, is a leaf of no points.
 *
 * <p>Outside two and three dimensions a block describes the points' {@link Shadows}, and the number
 * before it names their subspace.
 *
 * <p>A link packs a start and a count: a block and how many planes cut it, or a leaf's first
 * position and its points. It is kept in the block as a double's bits, so that a visit reads one
 * piece of memory.
 */
public final class FlatTree {
  /** The most points in a leaf, unless they all share one position. */
  public static final int LEAF_SIZE = 48;

  /** The most axes that cut a node. */
  static final int MOST_AXES = 3;

  /** The most children of a node. */
  public static final int MOST_CHILDREN = 1 << MOST_AXES;

  /** Farther than any point. */
  static final double UNCUT = 1e150;

  private static final long LEAF = 1L << 31;

  public final int dimensions;
  public final double[] coordinates;

  /** Each position's index in the caller's order. It rises through a leaf of repeated points. */
  public final int[] indices;

  public final double[] nodes;
  public final long root;

  /** The number of inner nodes on the longest path. */
  public final int depth;

  /** Empty in two and three dimensions. */
  public final Shadows shadows;

  FlatTree(OrderedPoints points, Shadows shadows, double[] nodes, long root, int depth) {
    dimensions = points.dimensions;
    coordinates = points.coordinates;
    indices = points.indices;
    this.shadows = shadows;
    this.nodes = nodes;
    this.root = root;
    this.depth = depth;
  }

  public static FlatTree of(CovarianceTree tree) {
    return tree.flat;
  }

  /** The subspace that a block's axes are given in, if the points have {@link #shadows}. */
  public int subspaceOf(int block) {
    return (int) nodes[block - 1];
  }

  /** How many axes a block holds. */
  public static int frameAxes(int dimensions) {
    return dimensions == 2 ? 2 : MOST_AXES;
  }

  /** The length of a block before its children. */
  static int headerLength(int dimensions) {
    return frameAxes(dimensions) * (frameAxes(dimensions) + 1) + 1;
  }

  static long link(int start, int count, boolean leaf) {
    return (long) start << 32 | count | (leaf ? LEAF : 0);
  }

  public static boolean isLeaf(long link) {
    return (int) link < 0;
  }

  public static int start(long link) {
    return (int) (link >>> 32);
  }

  public static int count(long link) {
    return (int) link & Integer.MAX_VALUE;
  }
}
