package covtree.tree;

/**
 * A tree's arrays, as the search reads them. Internal: nothing may write to them.
 *
 * <p>Points are stored in tree order, so each node's points are one run. Each inner node is one
 * <i>block</i> of {@link #nodes}: a header, then one entry for each child. Leaves have no block.
 *
 * <pre>
 * In 2D, a header of 7 and children of 5:
 *   0     2     4     5     6           7         12
 *   | u   | v   | cu  | cv  | tolerance | child 0 | child 1 | ...
 *   child: | center u | half-width u | center v | half-width v | link |
 *
 * Otherwise, a header of 13 and children of 7:
 *   -1          0   3   6   9    10   11   12          13        20
 *   | subspace  | u | v | w | cu | cv | cw | tolerance | child 0 | child 1 | ...
 *   child: | center and half-width along u | along v | along w | link |
 * </pre>
 *
 * <ul>
 *   <li>u, v and w are the unit principal axes. In one dimension, or four and more, they are given
 *       in a subspace of the {@link ProjectedPoints}, whose number precedes the block. In 3D that
 *       entry is absent.
 *   <li>cu, cv and cw are the cuts: the mean's coordinate along each axis, or {@link #UNCUT}.
 *   <li>The tolerance is how far a point may lie on the wrong side of a cut.
 *   <li>A child's number has one bit for each cut, u first, which is 1 beyond the cut. These are
 *       the paper's sign bits. An empty child, which is rare, is a leaf of no points.
 *   <li>Centers and half-widths give the box of the child's points. It lies within the paper's
 *       cutting planes, so it prunes at least as much.
 * </ul>
 *
 * <p>A <i>link</i> is a long. It is kept in the block as a double's bits, so that a visit reads one
 * piece of memory.
 *
 * <pre>
 * bits         63 to 32              31   30 to 0
 * inner node | start of its block   | 0 | number of cuts   |
 * leaf       | its first position   | 1 | number of points |
 * </pre>
 */
public final class FlatTree {
  /**
   * The most points in a leaf, unless they all coincide. Tuned for speed on the search benchmarks.
   */
  public static final int LEAF_SIZE = 48;

  /** The most axes that cut a node. Each one more would double the children to test. */
  static final int MOST_AXES = 3;

  /** The most children of a node. */
  public static final int MOST_CHILDREN = 1 << MOST_AXES;

  /** The cut of an axis that does not cut. It is beyond any point, and its square is finite. */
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
  public final ProjectedPoints projections;

  FlatTree(
      OrderedPoints points, ProjectedPoints projections, double[] nodes, long root, int depth) {
    dimensions = points.dimensions;
    coordinates = points.coordinates;
    indices = points.indices;
    this.projections = projections;
    this.nodes = nodes;
    this.root = root;
    this.depth = depth;
  }

  public static FlatTree of(CovarianceTree tree) {
    return tree.flat;
  }

  /** The subspace that a block's axes are given in, if the points have {@link #projections}. */
  public int subspaceOf(int block) {
    return (int) nodes[block - 1];
  }

  /** How many axes a block holds. */
  public static int storedAxes(int dimensions) {
    return dimensions == 2 ? 2 : MOST_AXES;
  }

  /** The length of a block before its children. */
  static int headerLength(int dimensions) {
    return storedAxes(dimensions) * (storedAxes(dimensions) + 1) + 1;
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
