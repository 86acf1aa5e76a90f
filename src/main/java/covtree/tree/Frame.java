package covtree.tree;

import covtree.geometry.Moments;
import covtree.geometry.PrincipalAxes;

/**
 * The principal axes of a node's shadows, row by row, then their mean's projection on each. One
 * object serves one thread.
 */
final class Frame {
  final double[] values;

  private final int d;
  private final Moments moments;
  private final PrincipalAxes axes;

  Frame(int dimensions) {
    d = dimensions;
    values = new double[d * (d + 1)];
    moments = new Moments(d);
    axes = new PrincipalAxes(d);
  }

  double cut(int axis) {
    return values[d * d + axis];
  }

  /** Fits the frame to a run, and returns the decomposition that holds its deviations. */
  PrincipalAxes fit(double[] shadows, int from, int to) {
    moments.measure(shadows, from, to);
    axes.solve(moments.covariance());
    for (int axis = 0; axis < d; axis++) {
      double cut = 0;
      for (int i = 0; i < d; i++) {
        values[axis * d + i] = axes.axis(axis, i);
        cut += axes.axis(axis, i) * (shadows[from * d + i] + moments.meanOffset(i));
      }
      values[d * d + axis] = cut;
    }
    return axes;
  }
}
