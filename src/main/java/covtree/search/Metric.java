package covtree.search;

import covtree.task.InputException;
import java.util.Locale;

/** A Mahalanobis distance. A metric is immutable, so threads may share it. */
public final class Metric {
  /**
   * How far the two halves of a tensor may differ, as a share of its scale. Chosen to allow for
   * rounding.
   */
  private static final double ASYMMETRY = 1e-9;

  final WhiteningTransform whitening;

  private Metric(WhiteningTransform whitening) {
    this.whitening = whitening;
  }

  /**
   * The metric whose squared distance is {@code v' inverse(covariance) v} for an offset v.
   *
   * @param covariance a symmetric, positive-definite tensor, row by row; it is copied
   */
  public static Metric mahalanobis(double[] covariance) {
    int d = (int) Math.round(Math.sqrt(covariance.length));
    if (d == 0 || d * d != covariance.length) {
      throw new InputException(covariance.length + " numbers do not make a square tensor.");
    }
    WhiteningTransform whitening = new WhiteningTransform(d);
    if (!whitening.set(covariance)) {
      throw new InputException(
          "The tensor must be positive definite, with variances from 1e-200 to 1e200.");
    }
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < i; j++) {
        double scale = Math.sqrt(covariance[i * d + i]) * Math.sqrt(covariance[j * d + j]);
        if (!(Math.abs(covariance[i * d + j] - covariance[j * d + i]) <= ASYMMETRY * scale)) {
          throw new InputException(
              String.format(
                  Locale.ROOT, "The tensor must be symmetric, and is not at (%d, %d).", i, j));
        }
      }
    }
    return new Metric(whitening);
  }

  public int dimensions() {
    return whitening.dimensions;
  }

  /** The squared distance between two points, to the last bit as a search gives it. */
  public double squareDistance(double[] a, double[] b) {
    if (a.length != dimensions() || b.length != dimensions()) {
      throw new InputException("Both points must have " + dimensions() + " coordinates.");
    }
    return whitening.squareDistance(a, 0, b);
  }
}
