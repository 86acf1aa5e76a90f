package covtree.link;

import covtree.link.PrecisionCheck.Verdict;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Scales one channel's precisions to the scatter of its repeats. */
final class PrecisionCalibration {
  /** A stated precision is checked against at least this many repeats, which give it to 10%. */
  private static final int FEWEST_REPEATS = 50;

  /** A factor or a trend counts if it is this many standard errors from none. */
  private static final double SIGNIFICANCE = 3;

  /** A factor this close to 1 is left alone, however certain it is. Chosen, not tuned. */
  private static final double AGREEMENT = 0.03;

  /** Derived: the relative standard error of a half-normal median, times the root of the count. */
  private static final double AXIAL_MEDIAN_ERROR = 1.17;

  /** Depths are compared within this many lateral deviations, which hold 86% of the repeats. */
  private static final double AXIAL_PAIR_REACH = 2;

  /** A scan gives 1 or more. Chosen above the 0.3 of tables that fit some spots twice. */
  private static final double CROWDING = 0.6;

  private final RowPrecisions precisions;
  private final RepeatPairs pairs;
  private final int[] members;
  private final boolean correct;
  private final Workers workers;

  /** The places in the sample whose rows and partners have a precision of their own. */
  private int[] sample;

  PrecisionCalibration(
      RowPrecisions precisions,
      RepeatPairs pairs,
      int[] members,
      boolean correct,
      Workers workers) {
    this.precisions = precisions;
    this.pairs = pairs;
    this.members = members;
    this.correct = correct;
    this.workers = workers;
    sample =
        IntStream.range(0, pairs.rows.length)
            .filter(i -> isSound(pairs.rows[i]) && isSound(pairs.next[i]))
            .toArray();
  }

  private boolean isSound(int row) {
    return row < 0 || !(precisions.isMissing(row) || precisions.isHuge(row));
  }

  /** Checks x and y together, and scales them. If z is not stated, it follows them. */
  PrecisionCheck lateral(int statedAxes, int dimensions) {
    boolean stated = statedAxes > 0;
    dropLastingSpots(scatter(sample).scale());
    RepeatScatter scatter = scatter(sample);
    double scale = scatter.scale();
    if (!scatter.isCredible(scale)
        || (stated && scatter.count(scale) < FEWEST_REPEATS)
        || isCrowding(RepeatScatter.REACH * scale)) {
      return PrecisionCheck.impossible(stated);
    }
    double trend = trend();
    Verdict verdict = verdict(stated, trend != 0 || differs(scale, scatter.error(scale)));
    PrecisionCheck measured = new PrecisionCheck(verdict, scale);
    if (!measured.isApplied()) {
      return measured;
    }
    int axes = statedAxes == 3 ? 2 : dimensions;
    double factor = scale;
    if (trend != 0) {
      applyTrend(trend, axes);
      double rescaled = scatter(sample).scale();
      factor = rescaled > 0 ? rescaled : scale;
    }
    double common = factor;
    multiply(0, axes, row -> common);
    return new PrecisionCheck(verdict, factor);
  }

  /**
   * Beads and crowded spots are lit in every frame. They would bias the correction for chance,
   * which takes all rows to be alike.
   */
  private void dropLastingSpots(double scale) {
    double reach = RepeatScatter.REACH * scale;
    int[] passing =
        Arrays.stream(sample)
            .filter(i -> precisions.lateralDistance(pairs.rows[i], pairs.lasting[i]) > reach)
            .toArray();
    if (passing.length < sample.length && scatter(passing).scale() > 0) {
      sample = passing;
    }
  }

  private Verdict verdict(boolean stated, boolean differs) {
    if (!stated) {
      return Verdict.ESTIMATED;
    }
    return !differs ? Verdict.CONFIRMED : correct ? Verdict.CORRECTED : Verdict.CONTRADICTED;
  }

  private static boolean differs(double factor, double error) {
    return Math.abs(Math.log(factor)) > Math.max(AGREEMENT, SIGNIFICANCE * error);
  }

  /**
   * Whether rows of one frame lie about as close as the supposed repeats. Then those are only
   * neighbors, as when a scan or a moving sample shows each place for a short time.
   */
  private boolean isCrowding(double reach) {
    return Samples.countUpTo(distances(sample, pairs.simultaneous), reach)
        > CROWDING * Samples.countUpTo(distances(sample, pairs.next), reach);
  }

  /**
   * The power of a row's precision that its factor grows with; 0 if one factor fits all. It
   * compares the most precise third of the rows with the least precise third.
   */
  private double trend() {
    IntToDoubleFunction own = i -> precisions.lateral(pairs.rows[i]);
    double[] sorted = Samples.sorted(Arrays.stream(sample).mapToDouble(own));
    double low = Samples.quantile(sorted, 1 / 3.0);
    double high = Samples.quantile(sorted, 2 / 3.0);
    if (!(high > low)) {
      return 0;
    }
    int[] fine = Arrays.stream(sample).filter(i -> own.applyAsDouble(i) <= low).toArray();
    int[] coarse = Arrays.stream(sample).filter(i -> own.applyAsDouble(i) >= high).toArray();
    RepeatScatter ofFine = scatter(fine);
    RepeatScatter ofCoarse = scatter(coarse);
    double fineScale = ofFine.scale();
    double coarseScale = ofCoarse.scale();
    if (!(fineScale > 0 && coarseScale > 0)) {
      return 0;
    }
    double error = Math.hypot(ofFine.error(fineScale), ofCoarse.error(coarseScale));
    double span = Math.log(jointPrecision(coarse, coarseScale) / jointPrecision(fine, fineScale));
    if (!differs(coarseScale / fineScale, error) || !(span > AGREEMENT)) {
      return 0;
    }
    // At -1 every row has the same precision. Below that, the order of the rows would turn over.
    return Math.max(-1, Math.min(1, Math.log(coarseScale / fineScale) / span));
  }

  /** The median joint deviation of the close pairs among these. */
  private double jointPrecision(int[] places, double scale) {
    return RowPrecisions.median(
        places,
        i ->
            precisions.lateralDistance(pairs.rows[i], pairs.next[i]) <= RepeatScatter.REACH * scale
                ? Math.hypot(precisions.lateral(pairs.rows[i]), precisions.lateral(pairs.next[i]))
                : Double.NaN);
  }

  /** The trend is measured on the bulk of the rows, so it is not carried on into the tails. */
  private void applyTrend(double trend, int axes) {
    double[] sorted =
        Samples.sorted(Arrays.stream(sample).mapToDouble(i -> precisions.lateral(pairs.rows[i])));
    double low = Samples.quantile(sorted, 0.02);
    double median = Samples.quantile(sorted, 0.5);
    double high = Samples.quantile(sorted, 0.98);
    multiply(
        0,
        axes,
        row ->
            StrictMath.pow(Math.max(low, Math.min(high, precisions.lateral(row))) / median, trend));
  }

  /** Checks z on the pairs that are laterally close, less the chance pairs among those. */
  PrecisionCheck axial(boolean stated, PrecisionCheck lateral) {
    if (lateral.verdict() == Verdict.UNKNOWN || lateral.verdict() == Verdict.UNCHECKED) {
      return PrecisionCheck.impossible(stated);
    }
    double reach = AXIAL_PAIR_REACH * (lateral.isApplied() ? 1 : lateral.factor());
    RepeatScatter scatter = scatter(sample);
    // Each entry is a step in z and its weight. A chance row shows only if no repeat is nearer.
    double[][] steps = new double[2 * sample.length][];
    int count = 0;
    double repeats = 0;
    for (int i : sample) {
      for (int[] partners : new int[][] {pairs.next, pairs.control}) {
        double distance = precisions.lateralDistance(pairs.rows[i], partners[i]);
        if (distance <= reach) {
          double weight = partners == pairs.next ? 1 : scatter.shareWithin(distance) - 1;
          double step = Math.sqrt(precisions.squareStep(pairs.rows[i], partners[i], 2));
          steps[count++] = new double[] {step, weight};
          repeats += weight;
        }
      }
    }
    double scale = weightedMedian(steps, count, repeats) / Samples.HALF_NORMAL_MEDIAN;
    if (!(scale > 0) || (stated && repeats < FEWEST_REPEATS)) {
      return PrecisionCheck.impossible(stated);
    }
    boolean differs = differs(scale, AXIAL_MEDIAN_ERROR / Math.sqrt(repeats));
    PrecisionCheck check = new PrecisionCheck(verdict(stated, differs), scale);
    if (check.isApplied()) {
      multiply(2, 3, row -> scale);
    }
    return check;
  }

  private static double weightedMedian(double[][] entries, int count, double total) {
    Arrays.sort(entries, 0, count, Comparator.comparingDouble(entry -> entry[0]));
    double sum = 0;
    for (int i = 0; i < count && total > 0; i++) {
      sum += entries[i][1];
      if (sum >= total / 2) {
        return entries[i][0];
      }
    }
    return Double.NaN;
  }

  /** The share of rows that are repeated in the next frame, by the precisions as they stand. */
  double repeatShare() {
    return scatter(sample).shareWithin(RepeatScatter.REACH);
  }

  /** The share of the other rows that are repeated one frame later. */
  double gapShare() {
    int[] ended =
        Arrays.stream(sample)
            .filter(
                i -> precisions.lateralDistance(pairs.rows[i], pairs.next[i]) > RepeatScatter.REACH)
            .toArray();
    return new RepeatScatter(distances(ended, pairs.afterGap), distances(ended, pairs.control))
        .shareWithin(RepeatScatter.REACH);
  }

  private RepeatScatter scatter(int[] places) {
    return new RepeatScatter(distances(places, pairs.next), distances(places, pairs.control));
  }

  private double[] distances(int[] places, int[] partners) {
    return Samples.sorted(
        Arrays.stream(places)
            .mapToDouble(i -> precisions.lateralDistance(pairs.rows[i], partners[i])));
  }

  private void multiply(int firstAxis, int endAxis, IntToDoubleFunction factorOfRow) {
    Passes.each(
        members.length,
        workers,
        i -> {
          double factor = factorOfRow.applyAsDouble(members[i]);
          for (int axis = firstAxis; axis < endAxis; axis++) {
            precisions.set(members[i], axis, factor * precisions.get(members[i], axis));
          }
        });
  }
}
