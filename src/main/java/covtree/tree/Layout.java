package covtree.tree;

import java.util.SortedMap;
import java.util.TreeMap;

/** Lays a finished tree's nodes out, depth first, in the arrays of a {@link FlatTree}. */
final class Layout {
  private final boolean projected;
  private final int frameAxes;
  private final int headerLength;

  /** Boxes are widened by the most that rounding moves a projection, per unit of magnitude. */
  private final double rounding;

  private final double[] nodes;
  private final double[] axes;

  /** The first position of each run of leaves that share a subspace, and that subspace. */
  private final SortedMap<Integer, Integer> runs = new TreeMap<>();

  private int lastSubspace = -1;
  private int length;
  private int axesLength;
  private int depth;

  private Layout(OrderedPoints points, Node root) {
    int d = points.dimensions;
    projected = points.projected;
    frameAxes = FlatTree.frameAxes(d);
    headerLength = FlatTree.headerLength(d);
    rounding = 2 * (d + 4) * Math.sqrt(d) * Math.ulp(1.0);
    nodes = new double[blockLengths(root)];
    // Subspace 0 has zero axes, for a root that is a leaf and so was never projected.
    axesLength = projected ? 3 * d + Shadows.PLACING : 0;
    axes = new double[axesLength + axesLengths(root)];
  }

  static FlatTree flatten(OrderedPoints points, Node root) {
    Layout layout = new Layout(points, root);
    long link = layout.place(root, 0, 0);
    Shadows shadows =
        new Shadows(points, layout.axes, layout.runs, layout.rounding * root.magnitude);
    return new FlatTree(points, shadows, layout.nodes, link, layout.depth);
  }

  private int blockLengths(Node node) {
    int sum = node.block.length + (projected && node.children.length > 0 ? 1 : 0);
    for (Node child : node.children) {
      sum += blockLengths(child);
    }
    return sum;
  }

  private static int axesLengths(Node node) {
    int sum = node.ownsSubspace ? node.subspace.length + Shadows.PLACING : 0;
    for (Node child : node.children) {
      sum += axesLengths(child);
    }
    return sum;
  }

  /** Copies a subtree into the arrays, and returns the link to it. */
  private long place(Node node, int level, int parentSubspace) {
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
    int slot = start + headerLength + 2 * frameAxes;
    for (Node child : node.children) {
      nodes[slot] = Double.longBitsToDouble(place(child, level + 1, subspace));
      for (int axis = 0; axis < frameAxes; axis++) {
        nodes[slot - 1 - 2 * axis] += rounding * child.magnitude;
      }
      node.magnitude = Math.max(node.magnitude, child.magnitude);
      slot += 2 * frameAxes + 1;
    }
    nodes[start + headerLength - 1] += rounding * node.magnitude;
    return FlatTree.link(start, node.cuts, false);
  }

  private int placeAxes(double[] subspace) {
    int start = axesLength;
    System.arraycopy(subspace, 0, axes, start, subspace.length);
    axesLength += subspace.length + Shadows.PLACING;
    return start;
  }
}
