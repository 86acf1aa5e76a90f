package covtree.search;

import covtree.geometry.PrincipalAxes;
import java.util.Arrays;

/** An ellipsoid with the volume of the unit ball, fitted to a neighborhood's covariance. */
final class EllipsoidShape {
  /** The regularized form's greatest ratio of two axes. Chosen, not derived. */
  private static final double REGULARIZED_RATIO = 16;

  /**
   * The published form has no cap, but collinear neighbors need one to give a metric at all. Chosen
   * to be far beyond any real shape.
   */
  private static final double PUBLISHED_RATIO = 1000;

  private final int dimensions;
  private final PrincipalAxes axes;
  private final double[] lengths;
  private final double[] tensor;
  private final WhiteningTransform ball;
  private final WhiteningTransform stretched;
  private boolean round = true;

  EllipsoidShape(int dimensions) {
    this.dimensions = dimensions;
    axes = new PrincipalAxes(dimensions);
    lengths = new double[dimensions];
    tensor = new double[dimensions * dimensions];
    ball = new WhiteningTransform(dimensions);
    stretched = new WhiteningTransform(dimensions);
  }

  void makeRound() {
    round = true;
  }

  boolean isRound() {
    return round;
  }

  WhiteningTransform metric() {
    return round ? ball : stretched;
  }

  double length(int axis) {
    return round ? 1 : lengths[axis];
  }

  double axis(int axis, int coordinate) {
    return round ? (axis == coordinate ? 1 : 0) : axes.axis(axis, coordinate);
  }

  /** Takes a covariance's shape as it is. */
  void fit(double[] covariance) {
    fit(covariance, 1, PUBLISHED_RATIO);
  }

  /** Takes a covariance's shape, less the elongation that chance gives to that many points. */
  void fitRegularized(double[] covariance, double effectivePoints) {
    fit(covariance, StrictMath.exp(1 / Math.sqrt(effectivePoints)), REGULARIZED_RATIO);
  }

  /** Divides the ratio of each axis to the next by {@code chance}, but not below 1. */
  private void fit(double[] covariance, double chance, double greatestRatio) {
    int d = dimensions;
    axes.solve(covariance);
    lengths[0] = 1;
    double volume = 1;
    for (int axis = 1; axis < d; axis++) {
      double shorter = chance * axes.deviation(axis);
      double longer = axes.deviation(axis - 1);
      double length = shorter < longer ? lengths[axis - 1] * shorter / longer : lengths[axis - 1];
      lengths[axis] = Math.max(length, 1 / greatestRatio);
      volume *= lengths[axis];
    }
    round = volume == 1;
    if (round) {
      return;
    }
    double scale = 1 / (d == 2 ? Math.sqrt(volume) : geometricMean(lengths));
    Arrays.fill(tensor, 0);
    for (int axis = 0; axis < d; axis++) {
      lengths[axis] *= scale;
      for (int i = 0; i < d; i++) {
        double part = lengths[axis] * lengths[axis] * axes.axis(axis, i);
        for (int j = 0; j <= i; j++) {
          tensor[i * d + j] += part * axes.axis(axis, j);
        }
      }
    }
    stretched.set(tensor);
  }

  private static double geometricMean(double[] values) {
    if (values.length == 3) {
      return StrictMath.cbrt(values[0] * values[1] * values[2]);
    }
    double logs = 0;
    for (double value : values) {
      logs += StrictMath.log(value);
    }
    return StrictMath.exp(logs / values.length);
  }
}
