package covtree.tree;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Splits nodes on several threads, then lays them out depth first in one array. */
final class TreeBuilder {
  /** One thread builds a whole subtree of up to this many coordinates, which fit in its cache. */
  private static final int SUBTREE_COORDINATES = 1 << 16;

  private final int frameAxes;
  private final int headerLength;

  /** Boxes are widened by the most that rounding moves a projection, per unit of magnitude. */
  private final double rounding;

  private final double[] nodes;
  private int length;
  private int depth;

  private TreeBuilder(int dimensions, Node root) {
    frameAxes = FlatTree.frameAxes(dimensions);
    headerLength = FlatTree.headerLength(dimensions);
    rounding = 2 * (dimensions + 4) * Math.sqrt(dimensions) * Math.ulp(1.0);
    nodes = new double[blockLengths(root)];
  }

  static FlatTree build(int dimensions, double[] coordinates, AxisRule rule, Workers workers) {
    OrderedPoints points = new OrderedPoints(dimensions, coordinates);
    Node root = new Node(points.indices.length);
    List<Node> level = Collections.singletonList(root);
    while (!level.isEmpty()) {
      level = splitLevel(level, points, rule, workers);
    }
    TreeBuilder layout = new TreeBuilder(dimensions, root);
    long link = layout.place(root, 0);
    return new FlatTree(points, layout.nodes, link, layout.depth);
  }

  /** Splits large nodes once and small ones to the end, and returns the nodes still to split. */
  private static List<Node> splitLevel(
      List<Node> level, OrderedPoints points, AxisRule rule, Workers workers) {
    int small = SUBTREE_COORDINATES / FlatTree.frameAxes(points.dimensions);
    workers.forRanges(
        "Building the tree",
        level.size(),
        1,
        () -> {
          Splitter splitter = new Splitter(points, rule);
          return (piece, end) -> {
            Node node = level.get(piece);
            if (node.size() <= small) {
              splitFully(node, splitter);
            } else {
              splitter.split(node);
            }
          };
        });
    List<Node> next = new ArrayList<>();
    for (Node node : level) {
      if (node.size() > small) {
        Collections.addAll(next, node.children);
      }
    }
    return next;
  }

  private static void splitFully(Node node, Splitter splitter) {
    splitter.split(node);
    for (Node child : node.children) {
      splitFully(child, splitter);
    }
  }

  private static int blockLengths(Node node) {
    int sum = node.block.length;
    for (Node child : node.children) {
      sum += blockLengths(child);
    }
    return sum;
  }

  /** Copies a subtree into the array, and returns the link to it. */
  private long place(Node node, int level) {
    if (node.children.length == 0) {
      depth = Math.max(depth, level);
      return FlatTree.link(node.from, node.size(), true);
    }
    int start = length;
    System.arraycopy(node.block, 0, nodes, start, node.block.length);
    length += node.block.length;
    int slot = start + headerLength + 2 * frameAxes;
    for (Node child : node.children) {
      nodes[slot] = Double.longBitsToDouble(place(child, level + 1));
      for (int axis = 0; axis < frameAxes; axis++) {
        nodes[slot - 1 - 2 * axis] += rounding * child.magnitude;
      }
      node.magnitude = Math.max(node.magnitude, child.magnitude);
      slot += 2 * frameAxes + 1;
    }
    nodes[start + headerLength - 1] += rounding * node.magnitude;
    return FlatTree.link(start, node.cuts, false);
  }
}
