package covtree.density.tuning;

/**
 * A quadratic model of the likelihood about some weights, over the columns worth considering. It is
 * maximized by moving weight between pairs of columns in a group.
 */
final class QuadraticModel {
  private static final int MOST_SWEEPS = 1000;
  private static final double CONVERGED_NATS = 1e-6;

  private final double[] origin;
  private final int groupSize;

  /** The columns in the model, in order. The gradient and the curvature are indexed like this. */
  private final int[] used;

  private final double[] gradient;
  private final double[][] curvature;

  QuadraticModel(
      double[] origin, int groupSize, int[] used, double[] gradient, double[][] curvature) {
    this.origin = origin.clone();
    this.groupSize = groupSize;
    this.used = used;
    this.gradient = gradient;
    this.curvature = curvature;
  }

  /**
   * Moves weights to the model's maximum, where banned columns have none.
   *
   * @return the gain over the model's origin; minus infinity if a group has no column left
   */
  double maximize(double[] weights, boolean[] banned) {
    double[] slopes = gradient.clone();
    for (int i = 0; i < used.length; i++) {
      bend(slopes, i, weights[used[i]] - origin[used[i]]);
    }
    double gained = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && gained > CONVERGED_NATS; sweep++) {
      gained = 0;
      for (int from = 0, to = 0; from < used.length; from = to) {
        while (to < used.length && used[to] / groupSize == used[from] / groupSize) {
          to++;
        }
        gained += improveGroup(from, to, slopes, weights, banned);
      }
    }
    double gain = 0;
    for (int i = 0; i < used.length; i++) {
      if (banned[used[i]] && weights[used[i]] > 0) {
        return Double.NEGATIVE_INFINITY;
      }
      gain += (weights[used[i]] - origin[used[i]]) * (gradient[i] + slopes[i]) / 2;
    }
    return gain;
  }

  /** Moves weight to a group's steepest column, from a banned one or where that gains most. */
  private double improveGroup(
      int from, int to, double[] slopes, double[] weights, boolean[] banned) {
    int taker = -1;
    for (int i = from; i < to; i++) {
      taker = !banned[used[i]] && (taker < 0 || slopes[i] > slopes[taker]) ? i : taker;
    }
    int giver = taker;
    double bestGain = 0;
    double bestAmount = 0;
    for (int i = from; i < to && taker >= 0; i++) {
      double weight = weights[used[i]];
      double slope = slopes[taker] - slopes[i];
      double bend =
          Math.max(1e-9, curvature[taker][taker] + curvature[i][i] - 2 * curvature[taker][i]);
      double amount = banned[used[i]] ? weight : Math.min(weight, slope / bend);
      double gain = banned[used[i]] ? Double.MAX_VALUE : amount * (slope - amount * bend / 2);
      if (amount > 0 && gain > bestGain) {
        giver = i;
        bestGain = gain;
        bestAmount = amount;
      }
    }
    if (bestAmount > 0) {
      weights[used[taker]] += bestAmount;
      weights[used[giver]] -= bestAmount;
      bend(slopes, taker, bestAmount);
      bend(slopes, giver, -bestAmount);
    }
    return bestGain;
  }

  private void bend(double[] slopes, int moved, double amount) {
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] -= amount * curvature[moved][i];
    }
  }
}
