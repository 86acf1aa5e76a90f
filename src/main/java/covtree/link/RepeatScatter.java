package covtree.link;

import java.util.Arrays;

/**
 * How far repeats lie from each other, from the distances to the nearest row of the next frame.
 *
 * <p>That row is farther than r only if no repeat and no chance row is nearer. So with N(r) and
 * C(r) the shares of rows that have nothing within r in the next and in a distant frame, the share
 * with a repeat within r is 1 - N(r) / C(r). Its median gives the scale. The idea is known as NeNA.
 */
final class RepeatScatter {
  /** Repeats are taken to lie within this many joint deviations, as 99.8% of normal errors do. */
  static final double REACH = 3.5;

  private static final double RAYLEIGH_MEDIAN = Math.sqrt(2 * Math.log(2));

  /** Derived: the relative standard error of a Rayleigh median, times the root of the count. */
  private static final double MEDIAN_ERROR = 1 / (2 * Math.log(2));

  /** Repeats must exceed chance by this many standard errors. Above 3, as every r is tried. */
  private static final double SIGNIFICANCE = 4;

  /** Where chance pairs have claimed more than this share of the rows, the ratio is too noisy. */
  private static final double MOST_BY_CHANCE = 0.8;

  /** The closest repeats are those within this many deviations: an eighth of them. */
  private static final double CORE = 0.5;

  private static final int ROUNDS = 12;

  private final double[] next;
  private final double[] control;

  /** Takes two sorted samples of the same size, with infinity where a row had no neighbor. */
  RepeatScatter(double[] next, double[] control) {
    this.next = next;
    this.control = control;
  }

  /** The share of rows that have a repeat within a distance. */
  double shareWithin(double distance) {
    double byChance = Samples.countUpTo(control, distance);
    return byChance == next.length
        ? 0
        : Math.max(0, (Samples.countUpTo(next, distance) - byChance) / (next.length - byChance));
  }

  /** How many repeats the sample holds, if that is their scale. */
  double count(double scale) {
    return next.length * shareWithin(Math.min(REACH * scale, limit()));
  }

  /** The relative standard error of a scale. */
  double error(double scale) {
    return MEDIAN_ERROR / Math.sqrt(Math.max(1, count(scale)));
  }

  /** The repeats' deviation along one axis, in the distances' unit; NaN if none stand out. */
  double scale() {
    double scale = clearestDistance() / 2;
    for (int round = 0; round < ROUNDS && scale > 0; round++) {
      double cutOff = Math.min(REACH * scale, limit());
      double seen = 1 - Math.exp(-cutOff * cutOff / (2 * scale * scale));
      scale = distanceHolding(shareWithin(cutOff) / seen / 2) / RAYLEIGH_MEDIAN;
    }
    return scale;
  }

  /**
   * Whether a scale is that of repeats. At 0, they are copies of one fit. If they barely outnumber
   * chance pairs, they may be molecules of a cluster that drifts. If the closest are missing,
   * another program has merged those, and the rest are only the widest steps.
   */
  boolean isCredible(double scale) {
    if (!(scale > 0) || Samples.countUpTo(next, scale) < 2 * Samples.countUpTo(control, scale)) {
      return false;
    }
    double expected = count(scale) * (1 - Math.exp(-CORE * CORE / 2));
    double found = next.length * shareWithin(CORE * scale);
    return found >= Math.min(expected / 2, expected - 3 * Math.sqrt(expected));
  }

  private double limit() {
    return Math.min(Double.MAX_VALUE, Samples.quantile(control, MOST_BY_CHANCE));
  }

  /** The distance within which repeats stand out most from chance; NaN if they never do. */
  private double clearestDistance() {
    double clearest = Double.NaN;
    double highest = SIGNIFICANCE;
    int byChance = 0;
    for (int i = 0; i < next.length && Double.isFinite(next[i]); i++) {
      while (byChance < control.length && control[byChance] <= next[i]) {
        byChance++;
      }
      double significance = (i + 1 - byChance) / Math.sqrt(i + 1.0 + byChance);
      if (significance >= highest) {
        highest = significance;
        clearest = next[i];
      }
    }
    return clearest;
  }

  private double distanceHolding(double share) {
    int first = (int) Math.min(next.length, Math.max(0, share * next.length - 1));
    return Arrays.stream(next, first, next.length)
        .filter(distance -> Double.isFinite(distance) && shareWithin(distance) >= share)
        .findFirst()
        .orElse(Double.NaN);
  }
}
