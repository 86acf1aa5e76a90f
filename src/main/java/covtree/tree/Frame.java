package covtree.tree;

import covtree.geometry.Moments;
import covtree.geometry.PrincipalAxes;

/**
 * A node's leading principal axes and its mean's projection on them, laid out as the start of its
 * block. One object serves one thread.
 *
 * <p>Up to three dimensions they are exact. Beyond, a full covariance for every node would cost
 * more than all the rest of the build, so it is taken from a sample, and small nodes turn their
 * parent's three axes. Any orthonormal frame gives exact searches.
 */
final class Frame {
  private static final int SAMPLE = 96;
  private static final int SMALL_NODE = 8 * FlatTree.LEAF_SIZE;

  final double[] values;

  private final OrderedPoints points;
  private final int dimensions;
  private final int frameAxes;
  private final Moments moments;
  private final PrincipalAxes axes;
  private final Moments subspaceMoments = new Moments(FlatTree.MOST_AXES);
  private final PrincipalAxes subspaceAxes = new PrincipalAxes(FlatTree.MOST_AXES);
  private final double[] sample;

  Frame(OrderedPoints points) {
    this.points = points;
    dimensions = points.dimensions;
    frameAxes = FlatTree.frameAxes(dimensions);
    values = new double[FlatTree.headerLength(dimensions)];
    moments = new Moments(dimensions);
    axes = new PrincipalAxes(dimensions);
    sample = new double[SAMPLE * dimensions];
  }

  double cut(int axis) {
    return values[frameAxes * dimensions + axis];
  }

  /** Fits the frame to a node, and returns the decomposition that holds its deviations. */
  PrincipalAxes fit(Node node) {
    int d = dimensions;
    if (d <= FlatTree.MOST_AXES) {
      return fit(points.coordinates, node.from, node.to);
    }
    int count = Math.min(SAMPLE, node.size());
    boolean turn = node.size() <= SMALL_NODE && node.parentBlock.length > 0;
    for (int i = 0; i < count; i++) {
      int at = d * (node.from + (int) ((long) i * node.size() / count));
      if (turn) {
        project(at, node.parentBlock, 3 * i);
      } else {
        System.arraycopy(points.coordinates, at, sample, i * d, d);
      }
    }
    return turn ? turn(node.parentBlock, count) : fit(sample, 0, count);
  }

  private PrincipalAxes fit(double[] coordinates, int from, int to) {
    int d = dimensions;
    moments.measure(coordinates, from, to);
    axes.solve(moments.covariance());
    for (int axis = 0; axis < Math.min(frameAxes, d); axis++) {
      double cut = 0;
      for (int i = 0; i < d; i++) {
        values[axis * d + i] = axes.axis(axis, i);
        cut += axes.axis(axis, i) * (coordinates[from * d + i] + moments.meanOffset(i));
      }
      values[frameAxes * d + axis] = cut;
    }
    return axes;
  }

  private void project(int point, double[] parent, int to) {
    int d = dimensions;
    double u = 0;
    double v = 0;
    double w = 0;
    for (int i = 0; i < d; i++) {
      double coordinate = points.coordinates[point + i];
      u += coordinate * parent[i];
      v += coordinate * parent[d + i];
      w += coordinate * parent[2 * d + i];
    }
    sample[to] = u;
    sample[to + 1] = v;
    sample[to + 2] = w;
  }

  /** Finds the principal axes of a sample that has been projected on the parent's frame. */
  private PrincipalAxes turn(double[] parent, int count) {
    int d = dimensions;
    subspaceMoments.measure(sample, 0, count);
    subspaceAxes.solve(subspaceMoments.covariance());
    for (int axis = 0; axis < 3; axis++) {
      double u = subspaceAxes.axis(axis, 0);
      double v = subspaceAxes.axis(axis, 1);
      double w = subspaceAxes.axis(axis, 2);
      for (int i = 0; i < d; i++) {
        values[axis * d + i] = u * parent[i] + v * parent[d + i] + w * parent[2 * d + i];
      }
      double cut = 0;
      for (int i = 0; i < 3; i++) {
        cut += subspaceAxes.axis(axis, i) * (sample[i] + subspaceMoments.meanOffset(i));
      }
      values[3 * d + axis] = cut;
    }
    return subspaceAxes;
  }
}
