package covtree.density.tuning;

import covtree.task.Passes;
import covtree.task.Workers;

/** Scores densities at held-out points, on a scale where a flat density is 1. */
final class HeldOutLikelihood {
  /**
   * The share of flat density in every comparison, so that one stray point cannot decide it.
   * Chosen, not tuned.
   */
  private static final double FLOOR = 0.01;

  private final HeldOutPoints held;
  private final Workers workers;

  HeldOutLikelihood(HeldOutPoints held, Workers workers) {
    this.held = held;
    this.workers = workers;
  }

  /** The mean log-likelihood, in nats a point over a flat density. */
  double mean(float[] density) {
    return Passes.sum(held.size, workers, (from, to) -> sum(density, from, to)) / held.size;
  }

  private double sum(float[] density, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += held.weights[i] * log(density[i]);
    }
    return sum;
  }

  /** The gain over a flat density, in standard errors. Repeats of a source count as one. */
  double significance(float[] density) {
    double sum = 0;
    double squares = 0;
    double group = 0;
    for (int i = 0; i < held.size; i++) {
      group += held.weights[i] * log(density[i]);
      if (i + 1 == held.size || !held.repeats[i + 1]) {
        sum += group;
        squares += group * group;
        group = 0;
      }
    }
    return squares > 0 ? sum / Math.sqrt(squares) : 0;
  }

  /** Mixes the best share of another density into a density, and returns the gain a point. */
  double absorb(float[] density, float[] other) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 10; halving++) {
      double share = (low + high) / 2;
      double slope =
          Passes.sum(held.size, workers, (from, to) -> slope(density, other, share, from, to));
      low = slope > 0 ? share : low;
      high = slope > 0 ? high : share;
    }
    double before = mean(density);
    for (int i = 0; i < held.size; i++) {
      density[i] += (float) (low * (other[i] - density[i]));
    }
    return mean(density) - before;
  }

  private double slope(float[] density, float[] other, double share, int from, int to) {
    double slope = 0;
    for (int i = from; i < to; i++) {
      double change = other[i] - density[i];
      slope += held.weights[i] * change / (density[i] + share * change + FLOOR);
    }
    return slope;
  }

  private static double log(float density) {
    return Math.log((1 - FLOOR) * density + FLOOR);
  }
}
