package covtree.tree;

import covtree.geometry.PointMoments;
import covtree.geometry.PrincipalAxes;

/** The principal axes of a node's points and the cut along each. One object serves one thread. */
final class NodeAxes {
  /** The start of a block of {@link FlatTree}: the axes row by row, then the cuts. */
  final double[] values;

  private final int d;
  private final PointMoments moments;
  private final PrincipalAxes axes;

  NodeAxes(int dimensions) {
    d = dimensions;
    values = new double[d * (d + 1)];
    moments = new PointMoments(d);
    axes = new PrincipalAxes(d);
  }

  double cut(int axis) {
    return values[d * d + axis];
  }

  /** Fits the axes to a run, and returns the decomposition that holds its deviations. */
  PrincipalAxes fit(double[] projections, int from, int to) {
    moments.measure(projections, from, to);
    axes.solve(moments.covariance());
    for (int axis = 0; axis < d; axis++) {
      double cut = 0;
      for (int i = 0; i < d; i++) {
        values[axis * d + i] = axes.axis(axis, i);
        cut += axes.axis(axis, i) * (projections[from * d + i] + moments.meanOffset(i));
      }
      values[d * d + axis] = cut;
    }
    return axes;
  }
}
