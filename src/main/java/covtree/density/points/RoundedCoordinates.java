package covtree.density.points;

import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Recognizes coordinates that were rounded to coarse steps, such as a detector's pixels. The
 * constants were chosen to suit detectors of up to 8,192 pixels, and not tuned.
 */
public final class RoundedCoordinates {
  private static final int FIRST_SAMPLED = 500;
  private static final int MOST_SAMPLED = 50_000;
  private static final int MOST_STEPS = 8192;
  private static final double TOLERANCE = 1e-3;

  /** With fewer repeats than this, sharing a fold does them no harm. */
  private static final double LEAST_REPEATED_SHARE = 0.05;

  private RoundedCoordinates() {}

  /** The step of which all coordinates along an axis are multiples; 0 if there is no coarse one. */
  public static double step(PointSet points, int axis) {
    // Most tables are not rounded, and a few values show it.
    return points.size() > FIRST_SAMPLED && isFine(sample(points, axis, FIRST_SAMPLED))
        ? 0
        : step(sample(points, axis, MOST_SAMPLED));
  }

  private static double[] sample(PointSet points, int axis, int most) {
    return Quantiles.sortedSample(points.size(), most, point -> points.get(point, axis));
  }

  /** Whether two of some sorted values are too close to be a coarse step apart. */
  private static boolean isFine(double[] values) {
    return (values[values.length - 1] - values[0]) / Quantiles.leastGap(values) > MOST_STEPS;
  }

  private static double step(double[] values) {
    double span = values[values.length - 1] - values[0];
    if (span == 0 || isFine(values)) {
      return 0;
    }
    double step = span / Math.rint(span / Quantiles.leastGap(values));
    for (double value : values) {
      if (Math.abs(Math.IEEEremainder(value - values[0], step)) > TOLERANCE * step) {
        return 0;
      }
    }
    return step;
  }

  /**
   * Where rounding made the repeats, spreads each point within its step. Otherwise whole detector
   * pixels would be held out together, and nothing as fine as one could be learned.
   *
   * @return the same cloud if its repeats are not of that kind
   */
  public static PointCloud spread(PointCloud cloud, Workers workers) {
    int distinct = Passes.count(cloud.size, workers, point -> !cloud.repeats(point));
    if (distinct > (1 - LEAST_REPEATED_SHARE) * cloud.size || distinct < PointCloud.FEWEST_PLACES) {
      return cloud;
    }
    WorkingDomain domain = cloud.domain;
    double[] steps = new double[domain.dimensions];
    Arrays.setAll(steps, axis -> step(cloud.data.positions(), axis) / domain.unit);
    int[] places = Passes.indices(cloud.size, workers, point -> !cloud.repeats(point));
    if (!crowded(cloud, places, steps)) {
      return cloud;
    }
    float[] positions = cloud.positions.clone();
    SplittableRandom random = new SplittableRandom(0);
    for (int point = 0; point < cloud.size; point++) {
      random = cloud.repeats(point) ? random : new SplittableRandom(cloud.keys[point]);
      for (int axis = 0; axis < steps.length; axis++) {
        double from = Math.max(domain.low[axis], positions[3 * point + axis] - steps[axis] / 2);
        double to = Math.min(domain.high[axis], positions[3 * point + axis] + steps[axis] / 2);
        positions[3 * point + axis] = (float) (from + random.nextDouble() * (to - from));
      }
    }
    return cloud.movedTo(positions, workers);
  }

  /** Whether most repeated positions have another one step away, as they would by chance. */
  private static boolean crowded(PointCloud cloud, int[] places, double[] steps) {
    int repeated = 0;
    int touching = 0;
    for (int i = 1; i + 1 < places.length; i++) {
      if (places[i + 1] - places[i] > 1) {
        repeated++;
        boolean touches =
            touch(cloud, places[i], places[i - 1], steps)
                || touch(cloud, places[i], places[i + 1], steps);
        touching += touches ? 1 : 0;
      }
    }
    return 2 * touching > repeated;
  }

  private static boolean touch(PointCloud cloud, int a, int b, double[] steps) {
    for (int axis = 0; axis < steps.length; axis++) {
      if (Math.abs(cloud.positions[3 * a + axis] - cloud.positions[3 * b + axis])
          > 1.5 * steps[axis]) {
        return false;
      }
    }
    return true;
  }
}
