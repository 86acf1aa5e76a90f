package covtree.tree;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Splits nodes on several threads. */
final class TreeBuilder {
  /**
   * One thread builds a whole subtree of up to this many coordinates, which is 512 kB. Derived from
   * the size of a core's cache.
   */
  private static final int SUBTREE_COORDINATES = 1 << 16;

  private TreeBuilder() {}

  static FlatTree build(int dimensions, double[] coordinates, AxisRule rule, Workers workers) {
    OrderedPoints points = new OrderedPoints(dimensions, coordinates);
    BuildNode root = new BuildNode(points.indices.length);
    List<BuildNode> level = Collections.singletonList(root);
    while (!level.isEmpty()) {
      level = splitLevel(level, points, rule, workers);
    }
    return TreeFlattener.flatten(points, root);
  }

  /** Splits large nodes once and small ones to the end, and returns the nodes still to split. */
  private static List<BuildNode> splitLevel(
      List<BuildNode> level, OrderedPoints points, AxisRule rule, Workers workers) {
    int small = SUBTREE_COORDINATES / FlatTree.storedAxes(points.dimensions);
    workers.forRanges(
        "Building the tree",
        level.size(),
        1,
        () -> {
          NodeSplitter splitter = new NodeSplitter(points, rule);
          return (piece, end) -> {
            BuildNode node = level.get(piece);
            if (node.size() <= small) {
              splitFully(node, splitter);
            } else {
              splitter.split(node);
            }
          };
        });
    List<BuildNode> next = new ArrayList<>();
    for (BuildNode node : level) {
      if (node.size() > small) {
        Collections.addAll(next, node.children);
      }
    }
    return next;
  }

  private static void splitFully(BuildNode node, NodeSplitter splitter) {
    splitter.split(node);
    for (BuildNode child : node.children) {
      splitFully(child, splitter);
    }
  }
}
