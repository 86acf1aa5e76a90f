package covtree.tree;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Splits nodes on several threads. */
final class TreeBuilder {
  /** One thread builds a whole subtree of up to this many coordinates, which fit in its cache. */
  private static final int SUBTREE_COORDINATES = 1 << 16;

  private TreeBuilder() {}

  static FlatTree build(int dimensions, double[] coordinates, AxisRule rule, Workers workers) {
    OrderedPoints points = new OrderedPoints(dimensions, coordinates);
    Node root = new Node(points.indices.length);
    List<Node> level = Collections.singletonList(root);
    while (!level.isEmpty()) {
      level = splitLevel(level, points, rule, workers);
    }
    return Layout.flatten(points, root);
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
}
