package covtree.tree;

import java.util.SortedMap;
import java.util.TreeMap;

/** Lays a finished tree's nodes out, depth first, in the arrays of a {@link FlatTree}. */
final class TreeFlattener {
  private final boolean projected;
  private final int storedAxes;
  private final int headerLength;

  /**
   * Boxes are widened by the most that rounding moves a dot product, per unit of magnitude. Derived
   * from the error bound of a sum of d products.
   */
  private final double rounding;

  private final double[] nodes;
  private final double[] axes;

  /** The first position of each run of leaves that share a subspace, and that subspace. */
  private final SortedMap<Integer, Integer> runs = new TreeMap<>();

  private int lastSubspace = -1;
  private int length;
  private int axesLength;
  private int depth;

  private TreeFlattener(OrderedPoints points, BuildNode root) {
    int d = points.dimensions;
    projected = points.projected;
    storedAxes = FlatTree.storedAxes(d);
    headerLength = FlatTree.headerLength(d);
    rounding = 2 * (d + 4) * Math.sqrt(d) * Math.ulp(1.0);
    nodes = new double[blockLengths(root)];
    // Subspace 0 has zero axes, for a root that is a leaf and so was never projected.
    axesLength = projected ? 3 * d + ProjectedPoints.ORIGIN_AND_UNIT : 0;
    axes = new double[axesLength + axesLengths(root)];
  }

  static FlatTree flatten(OrderedPoints points, BuildNode root) {
    TreeFlattener layout = new TreeFlattener(points, root);
    long link = layout.place(root, 0, 0);
    ProjectedPoints projections =
        new ProjectedPoints(points, layout.axes, layout.runs, layout.rounding * root.magnitude);
    return new FlatTree(points, projections, layout.nodes, link, layout.depth);
  }

  private int blockLengths(BuildNode node) {
    int sum = node.block.length + (projected && node.children.length > 0 ? 1 : 0);
    for (BuildNode child : node.children) {
      sum += blockLengths(child);
    }
    return sum;
  }

  private static int axesLengths(BuildNode node) {
    int sum = node.ownsSubspace ? node.subspace.length + ProjectedPoints.ORIGIN_AND_UNIT : 0;
    for (BuildNode child : node.children) {
      sum += axesLengths(child);
    }
    return sum;
  }

  /** Copies a subtree into the arrays, and returns the link to it. */
  private long place(BuildNode node, int level, int parentSubspace) {
    if (node.children.length == 0) {
      depth = Math.max(depth, level);
      if (parentSubspace != lastSubspace) {
        runs.put(node.from, parentSubspace);
        lastSubspace = parentSubspace;
      }
      return FlatTree.link(node.from, node.size(), true);
    }
    int subspace = node.ownsSubspace ? placeAxes(node.subspace) : parentSubspace;
    if (projected) {
      nodes[length++] = subspace;
    }
    int start = length;
    System.arraycopy(node.block, 0, nodes, start, node.block.length);
    length += node.block.length;
    int slot = start + headerLength + 2 * storedAxes;
    for (BuildNode child : node.children) {
      nodes[slot] = Double.longBitsToDouble(place(child, level + 1, subspace));
      for (int axis = 0; axis < storedAxes; axis++) {
        nodes[slot - 1 - 2 * axis] += rounding * child.magnitude;
      }
      node.magnitude = Math.max(node.magnitude, child.magnitude);
      slot += 2 * storedAxes + 1;
    }
    nodes[start + headerLength - 1] += rounding * node.magnitude;
    return FlatTree.link(start, node.cuts, false);
  }

  private int placeAxes(double[] subspace) {
    int start = axesLength;
    System.arraycopy(subspace, 0, axes, start, subspace.length);
    axesLength += subspace.length + ProjectedPoints.ORIGIN_AND_UNIT;
    return start;
  }
}
