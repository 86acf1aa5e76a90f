package covtree.tree;

import covtree.geometry.Moments;
import covtree.geometry.PrincipalAxes;
import java.util.Arrays;

/** Cuts nodes into children. One object serves one thread. */
final class Splitter {
  /** A node is cut by fewer axes where its children would average fewer points than this. */
  private static final int SMALLEST_CHILD = FlatTree.LEAF_SIZE / 3;

  private final OrderedPoints points;
  private final AxisRule rule;
  private final int dimensions;
  private final int frameAxes;
  private final Moments moments;
  private final PrincipalAxes axes;
  private final double[] origin;
  private final double[] frame;
  private final double[] range = new double[2];
  private final int[] edges = new int[FlatTree.MOST_CHILDREN + 1];

  Splitter(OrderedPoints points, AxisRule rule) {
    this.points = points;
    this.rule = rule;
    dimensions = points.dimensions;
    frameAxes = FlatTree.frameAxes(dimensions);
    moments = new Moments(dimensions);
    axes = new PrincipalAxes(dimensions);
    origin = new double[dimensions];
    frame = new double[frameAxes * (dimensions + 1)];
  }

  /** Gives a node its children, unless it is a leaf. */
  void split(Node node) {
    if (node.size() <= FlatTree.LEAF_SIZE) {
      return;
    }
    if (points.repeats(node.from, node.to)) {
      Arrays.sort(points.indices, node.from, node.to);
      return;
    }
    node.cuts = findAxes(node);
    if (!cut(node)) {
      // The spread is too small to square, so no plane parts the points. Any halves will do.
      node.cuts = 1;
      edges[0] = node.from;
      edges[1] = node.from + node.size() / 2;
      edges[2] = node.to;
    }
    int stride = 2 * frameAxes + 1;
    node.children = new Node[1 << node.cuts];
    node.block = Arrays.copyOf(frame, frame.length + node.children.length * stride);
    for (int child = 0; child < node.children.length; child++) {
      node.children[child] = new Node(edges[child], edges[child + 1]);
      writeBox(node.children[child], node.block, frame.length + child * stride);
    }
  }

  /** Fills the frame, and returns how many of its axes cut the node. */
  private int findAxes(Node node) {
    System.arraycopy(points.coordinates, node.from * dimensions, origin, 0, dimensions);
    moments.measure(points.coordinates, node.from, node.to);
    axes.solve(moments.covariance());
    int most = Math.min(frameAxes, dimensions);
    for (int axis = 0; axis < most; axis++) {
      for (int i = 0; i < dimensions; i++) {
        frame[axis * dimensions + i] = axes.axis(axis, i);
      }
    }
    while (node.size() >> most < SMALLEST_CHILD) {
      most--;
    }
    return rule.keptAxes(axes, node.size(), most);
  }

  /** Orders the points by the paper's sign bits, and says whether that parted them. */
  private boolean cut(Node node) {
    int kept = node.cuts;
    int runs = 1 << kept;
    edges[0] = node.from;
    edges[runs] = node.to;
    for (int axis = 0; axis < kept; axis++) {
      double mean = 0;
      double base = 0;
      for (int i = 0; i < dimensions; i++) {
        mean += moments.meanOffset(i) * frame[axis * dimensions + i];
        base += origin[i] * frame[axis * dimensions + i];
      }
      frame[frameAxes * dimensions + axis] = base + mean;
      int step = runs >> axis;
      for (int run = 0; run < runs; run += step) {
        edges[run + step / 2] =
            points.partition(edges[run], edges[run + step], origin, frame, axis, mean);
      }
    }
    for (int run = 0; run < runs; run++) {
      if (edges[run + 1] - edges[run] == node.size()) {
        return false;
      }
    }
    return true;
  }

  /** Writes a child's box, widened by the most that rounding can move a projection. */
  private void writeBox(Node child, double[] block, int at) {
    if (child.size() == 0) {
      return;
    }
    double size = 0;
    for (int axis = 0; axis < frameAxes; axis++) {
      points.extent(child.from, child.to, frame, axis, range);
      block[at + 2 * axis] = 0.5 * (range[0] + range[1]);
      block[at + 2 * axis + 1] = 0.5 * (range[1] - range[0]);
      size += range[1] - range[0];
    }
    if (dimensions > frameAxes) {
      // Past the frame, no point is farther from the mean than this.
      size += 2 * Math.sqrt(points.indices.length) * axes.deviation(0) * dimensions;
    }
    for (int axis = 0; axis < frameAxes; axis++) {
      double magnitude = size;
      for (int i = 0; i < dimensions; i++) {
        double coordinate = points.coordinates[child.from * dimensions + i];
        magnitude += Math.abs(coordinate * frame[axis * dimensions + i]);
      }
      block[at + 2 * axis + 1] += (dimensions + 2) * Math.ulp(1.0) * magnitude;
    }
  }
}
