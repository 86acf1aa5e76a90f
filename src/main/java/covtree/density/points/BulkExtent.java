package covtree.density.points;

import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * The box around a set of points, leaving out a few far outliers. The constants were chosen, not
 * tuned.
 */
public final class BulkExtent {
  private static final int FEWEST_WITH_OUTLIERS = 20;

  /** Outliers may be this share at each end, or this many if that is under a twentieth. */
  private static final double TAIL = 0.01;

  private static final int FEW = 10;

  final double[] low;
  final double[] high;
  final double[] median;

  private BulkExtent(int dimensions) {
    low = new double[dimensions];
    high = new double[dimensions];
    median = new double[dimensions];
  }

  public static BulkExtent of(PointSet points, Workers workers) {
    BulkExtent extent = new BulkExtent(points.dimensions());
    workers.forEach(
        "Measuring the points", points.dimensions(), axis -> extent.findBulk(points, axis));
    extent.includeNearPoints(points, workers);
    return extent;
  }

  private void includeNearPoints(PointSet points, Workers workers) {
    int dimensions = points.dimensions();
    double widest = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      widest = Math.max(widest, high[axis] - low[axis]);
    }
    // An outlier lies farther from the bulk of the points than the bulk is wide.
    double[] least = new double[dimensions];
    double[] most = new double[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      double reach = widest > 0 ? high[axis] - low[axis] : Double.POSITIVE_INFINITY;
      least[axis] = low[axis] - reach;
      most[axis] = high[axis] + reach;
    }
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (double[][] box :
        Passes.collect(points.size(), workers, (from, to) -> box(points, from, to, least, most))) {
      Arrays.setAll(low, axis -> Math.min(low[axis], box[0][axis]));
      Arrays.setAll(high, axis -> Math.max(high[axis], box[1][axis]));
    }
  }

  private void findBulk(PointSet points, int axis) {
    int count = points.size();
    int tail =
        count < FEWEST_WITH_OUTLIERS
            ? 0
            : (int) Math.ceil(Math.max(TAIL * count, Math.min(FEW, count / 20.0)));
    double[] values = new double[count];
    Arrays.setAll(values, i -> points.get(i, axis));
    median[axis] = Quantiles.select(values, 0, count, count / 2);
    high[axis] = Quantiles.select(values, count / 2, count, count - 1 - tail);
    low[axis] = Quantiles.select(values, 0, Math.max(1, count / 2), tail);
  }

  /** The least and greatest corners of those points of a run that are within limits. */
  private static double[][] box(PointSet points, int from, int to, double[] least, double[] most) {
    double[] low = new double[least.length];
    double[] high = new double[least.length];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (int i = from; i < to; i++) {
      boolean near = true;
      for (int axis = 0; axis < low.length; axis++) {
        near &= points.get(i, axis) >= least[axis] && points.get(i, axis) <= most[axis];
      }
      for (int axis = 0; near && axis < low.length; axis++) {
        double value = points.get(i, axis);
        low[axis] = value < low[axis] ? value : low[axis];
        high[axis] = value > high[axis] ? value : high[axis];
      }
    }
    return new double[][] {low, high};
  }

  /** The least corner, then the greatest. */
  public double[] corners() {
    double[] corners = Arrays.copyOf(low, 2 * low.length);
    System.arraycopy(high, 0, corners, low.length, high.length);
    return corners;
  }
}
