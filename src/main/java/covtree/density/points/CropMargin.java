package covtree.density.points;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Limits the fit for a small crop of a large table to the crop and a margin around it. Far points
 * would only take time: they reach no pixel, and say less about the crop's smoothing than near
 * ones.
 */
public final class CropMargin {
  /** A smaller table is fitted whole, which takes little longer than reading it. */
  private static final int MANY_POINTS = 200_000;

  /** The margin grows until it holds this many points, which is enough to tune on. */
  private static final int ENOUGH_POINTS = 15_000;

  /** The narrowest margin, as a share of the crop's longest side. */
  private static final double LEAST_MARGIN = 0.15;

  private static final double GROWTH = 1.25;
  private static final int STEPS = 64;

  private CropMargin() {}

  /** Whether those rows are so many that the place of a crop may change their fit. */
  public static boolean appliesTo(int[] rows) {
    return rows.length >= MANY_POINTS;
  }

  /** The part of a domain to fit those rows in; the domain itself if that would save little. */
  public static WorkingDomain around(
      WorkingDomain domain, PointSet points, int[] rows, Workers workers) {
    Grid crop = domain.grid;
    if (!appliesTo(rows) || domain.liesIn(crop)) {
      return domain;
    }
    double longest = 0;
    for (int axis = 0; axis < domain.dimensions; axis++) {
      longest = Math.max(longest, crop.end(axis) - crop.origin(axis));
    }
    double[] margins =
        DoubleStream.iterate(LEAST_MARGIN * longest, m -> GROWTH * m).limit(STEPS).toArray();
    double[] counts =
        Passes.sums(
            rows.length,
            STEPS + 1,
            workers,
            (from, to) -> count(crop, margins, points, rows, from, to));
    double held = 0;
    for (int step = 0; step < STEPS; step++) {
      held += counts[step];
      if (held >= ENOUGH_POINTS) {
        return held > rows.length / 2.0 ? domain : domain.within(margins[step], workers);
      }
    }
    return domain;
  }

  /** For each margin, how many of a run of rows it is the narrowest to hold. */
  private static double[] count(
      Grid crop, double[] margins, PointSet points, int[] rows, int from, int to) {
    double[] counts = new double[STEPS + 1];
    for (int i = from; i < to; i++) {
      double distance = 0;
      for (int axis = 0; axis < crop.dimensions(); axis++) {
        double value = points.get(rows[i], axis);
        distance = Math.max(distance, Math.max(crop.origin(axis) - value, value - crop.end(axis)));
      }
      int found = Arrays.binarySearch(margins, distance);
      counts[found >= 0 ? found : -found - 1]++;
    }
    return counts;
  }
}
