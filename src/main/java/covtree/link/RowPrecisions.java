package covtree.link;

import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A positive precision for each axis of each row. Where none is stated they start as relative
 * values, which {@link PrecisionCalibration} scales.
 */
final class RowPrecisions {
  /**
   * Over this many times the median, a stated precision is a failed fit's. Chosen: such a row would
   * carry under 1% of a usual row's weight.
   */
  static final double HUGE = 10;

  /** Under this share of the median, it is a zero that was rounded. Chosen, not tuned. */
  private static final double TINY = 0.01;

  /** Medians are taken from about this many rows, which gives them to about 0.3%. */
  private static final int SAMPLE = 1 << 15;

  /** Beads are taken to set the median if the places' is this much larger. Chosen, not tuned. */
  private static final double BEAD_GAIN = 2;

  private static final int FEWEST_PLACES = 50;

  /** Beyond this size or its inverse, a squared weight would overflow. */
  private static final double LARGEST = 1e60;

  private static final byte MISSING = 1;
  private static final byte FAILED = 2;

  private final Localizations table;
  private final PointSet points;
  private final int dimensions;

  /** Interleaved like the coordinates. */
  private final double[] values;

  private final byte[] flags;

  RowPrecisions(Localizations table) {
    this.table = table;
    points = table.points;
    dimensions = points.dimensions();
    values = new double[points.size() * dimensions];
    flags = new byte[points.size()];
  }

  /** Fills in one channel's rows, and says for how many axes they state a precision: 0, 2 or 3. */
  int fill(int[] members, Workers workers) {
    double[] medians =
        Arrays.stream(table.precisions)
            .mapToDouble(column -> medianOverPlaces(members, column))
            .toArray();
    boolean lateral = medians.length > 0 && medians[0] > 0 && medians[1] > 0;
    int stated = !lateral ? 0 : medians.length == 3 && medians[2] > 0 ? 3 : 2;
    IntToDoubleFunction relative = lateral ? row -> 1 : byPhotons(members);
    Passes.each(
        members.length,
        workers,
        i -> {
          int row = members[i];
          for (int axis = 0; axis < dimensions; axis++) {
            values[row * dimensions + axis] =
                axis < stated
                    ? usable(row, table.precisions[axis][row], medians[axis])
                    : axis == 0 ? relative.applyAsDouble(row) : get(row, 0);
          }
        });
    return stated;
  }

  /**
   * The median with each spot counted once. Otherwise a few beads, which are precise and may hold
   * most of the rows, would make every molecule's precision seem huge.
   */
  private double medianOverPlaces(int[] members, double[] column) {
    double overRows = median(members, row -> column[row]);
    double side = HUGE * overRows;
    Map<List<Long>, Integer> firstInCell = new HashMap<>();
    for (int i = 0; i < members.length && overRows > 0; i += Math.max(1, members.length / SAMPLE)) {
      long x = (long) ((points.get(members[i], 0) - points.get(members[0], 0)) / side);
      long y = (long) ((points.get(members[i], 1) - points.get(members[0], 1)) / side);
      firstInCell.putIfAbsent(Arrays.asList(x, y), members[i]);
    }
    int[] spread = firstInCell.values().stream().mapToInt(row -> row).toArray();
    double overPlaces = median(spread, row -> column[row]);
    // Failed fits are scattered over many places, so this is trusted only where beads dominate.
    boolean beads = overPlaces > BEAD_GAIN * overRows && overPlaces < overRows / TINY;
    return beads && spread.length >= FEWEST_PLACES ? overPlaces : overRows;
  }

  private double usable(int row, double value, double median) {
    if (value > HUGE * median) {
      flags[row] = FAILED;
      return HUGE * median;
    }
    if (value >= TINY * median) {
      return value;
    }
    flags[row] = flags[row] == FAILED ? FAILED : MISSING;
    return median;
  }

  /** Shot noise makes precision fall with the square root of the photon count. */
  private IntToDoubleFunction byPhotons(int[] members) {
    double[] photons = table.photons;
    double median = photons == null ? Double.NaN : median(members, row -> photons[row]);
    if (photons == null || Double.isNaN(median)) {
      return row -> 1;
    }
    return row ->
        photons[row] > 0 ? Math.max(1 / HUGE, Math.min(HUGE, Math.sqrt(median / photons[row]))) : 1;
  }

  /** The median of the positive values of a usable size; NaN if there are none. */
  static double median(int[] rows, IntToDoubleFunction value) {
    int stride = Math.max(1, rows.length / SAMPLE);
    return Samples.quantile(
        Samples.sorted(
            IntStream.range(0, rows.length / stride)
                .mapToDouble(i -> value.applyAsDouble(rows[i * stride]))
                .filter(found -> found > 1 / LARGEST && found < LARGEST)),
        0.5);
  }

  double get(int row, int axis) {
    return values[row * dimensions + axis];
  }

  void set(int row, int axis, double value) {
    values[row * dimensions + axis] = value;
  }

  /** The root mean square over x and y. */
  double lateral(int row) {
    return Math.sqrt((get(row, 0) * get(row, 0) + get(row, 1) * get(row, 1)) / 2);
  }

  boolean isMissing(int row) {
    return flags[row] == MISSING;
  }

  boolean isHuge(int row) {
    return flags[row] == FAILED;
  }

  /** The squared step between two rows along an axis, over the sum of their variances. */
  double squareStep(int a, int b, int axis) {
    double step = points.get(a, axis) - points.get(b, axis);
    return step * step / (get(a, axis) * get(a, axis) + get(b, axis) * get(b, axis));
  }

  /** In joint deviations, so that for repeats it is Rayleigh-distributed. Infinite if b is -1. */
  double lateralDistance(int a, int b) {
    return b < 0 ? Double.POSITIVE_INFINITY : Math.sqrt(squareStep(a, b, 0) + squareStep(a, b, 1));
  }
}
