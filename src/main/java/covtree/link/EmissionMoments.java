package covtree.link;

import covtree.geometry.PointSet;

/** The weighted mean and scatter of one emission's rows. It is scratch for one thread. */
final class EmissionMoments {
  int length;
  final double[] means;

  /** The means' variances, if the rows' errors are independent and as their precisions say. */
  final double[] variances;

  /** The chi-squared of the rows about the mean. */
  final double[] misfits;

  /** The squared step from the first half's mean to the second's, over its expected value. */
  final double[] drifts;

  private final PointSet points;
  private final RowPrecisions precisions;
  private final int[] successors;

  EmissionMoments(PointSet points, RowPrecisions precisions, int[] successors) {
    this.points = points;
    this.precisions = precisions;
    this.successors = successors;
    means = new double[points.dimensions()];
    variances = new double[means.length];
    misfits = new double[means.length];
    drifts = new double[means.length];
  }

  void measure(int firstRow) {
    length = 0;
    for (int row = firstRow; row >= 0; row = successors[row]) {
      length++;
    }
    for (int axis = 0; axis < means.length; axis++) {
      double origin = points.get(firstRow, axis);
      double weights = 0;
      double sum = 0;
      double squares = 0;
      double earlyWeights = 0;
      double earlySum = 0;
      int seen = 0;
      for (int row = firstRow; row >= 0; row = successors[row]) {
        double weight = 1 / (precisions.get(row, axis) * precisions.get(row, axis));
        double offset = points.get(row, axis) - origin;
        weights += weight;
        sum += weight * offset;
        squares += weight * offset * offset;
        if (++seen == length / 2) {
          earlyWeights = weights;
          earlySum = sum;
        }
      }
      means[axis] = origin + sum / weights;
      variances[axis] = 1 / weights;
      misfits[axis] = Math.max(0, squares - sum * sum / weights);
      double lateWeights = weights - earlyWeights;
      double step = (sum - earlySum) / lateWeights - earlySum / earlyWeights;
      drifts[axis] = length < 2 ? 0 : step * step / (1 / earlyWeights + 1 / lateWeights);
    }
  }
}
