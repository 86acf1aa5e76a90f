package covtree.segment.features;

import covtree.geometry.Raster;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Maps intensities to whole numbers that do not depend on their scale.
 *
 * <p>Camera counts, however they were multiplied, lie on equal steps. Finding that step gives the
 * same numbers, and so the same regions, for every scaled copy. Other data gets 24 bits, which is
 * what a float has. Zero maps to 0, unless there are negative values: then the lowest does.
 */
public final class IntensityQuantizer {
  static final int LARGEST = 1 << 24;

  // Both derived: the steps of a 16-bit camera, and a few roundings of a float.
  private static final int MOST_SEARCHED_STEPS = 65_535;
  private static final double FLOAT_ROUNDING = 4e-7;

  private final double origin;
  private final double scale;
  private final int steps;

  private IntensityQuantizer(double origin, double range, int steps) {
    this.origin = origin;
    this.steps = steps;
    scale = range > 0 ? steps / range : 0;
  }

  static IntensityQuantizer fit(Raster raster, IntensityRowReader reader, Workers workers) {
    int grain = raster.rowsPerPiece();
    ValueRange[] pieces = new ValueRange[(raster.rows() - 1) / grain + 1];
    workers.forRanges(
        "Reading the image",
        raster.rows(),
        grain,
        () -> {
          float[] values = new float[raster.width()];
          float[] scratch = new float[raster.width()];
          return (from, to) -> {
            ValueRange extent = new ValueRange();
            for (int row = from; row < to; row++) {
              reader.read(row, values, scratch);
              extent.add(values);
            }
            pieces[from / grain] = extent;
          };
        });
    ValueRange all = new ValueRange();
    for (ValueRange piece : pieces) {
      all.add(piece);
    }
    double range = (double) all.max - all.min;
    if (all.whole) {
      return new IntensityQuantizer(all.min, range, (int) Math.min(LARGEST, range / all.divisor()));
    }
    return new IntensityQuantizer(
        all.min, range, searchSteps(raster, reader, all.min, range, workers));
  }

  /** The highest number that a value maps to. */
  int steps() {
    return steps;
  }

  /** The value's number; 0 for NaN. */
  int map(float value) {
    return (int) ((value - origin) * scale + 0.5);
  }

  /** The fewest equal steps that reach every value, found by trying each against the misfits. */
  private static int searchSteps(
      Raster raster, IntensityRowReader reader, double origin, double range, Workers workers) {
    float[] values = new float[raster.width()];
    float[] scratch = new float[raster.width()];
    List<Double> misfits = new ArrayList<>();
    int steps = 1;
    int fittingRows = 0;
    for (int row = 0; fittingRows++ < raster.rows(); row = (row + 1) % raster.rows()) {
      workers.checkCancelled();
      reader.read(row, values, scratch);
      for (float value : values) {
        double share = (value - origin) / range;
        if (misses(share, steps)) {
          misfits.add(share);
          steps = nextSteps(misfits, steps);
          if (steps > MOST_SEARCHED_STEPS) {
            return LARGEST;
          }
          fittingRows = 0;
        }
      }
    }
    return steps;
  }

  private static int nextSteps(List<Double> shares, int after) {
    int steps = after + 1;
    for (int i = 0; i < shares.size() && steps <= MOST_SEARCHED_STEPS; i++) {
      if (misses(shares.get(i), steps)) {
        steps++;
        i = -1;
      }
    }
    return steps;
  }

  private static boolean misses(double share, int steps) {
    // The second test keeps a faint signal under one very bright pixel from passing for 0.
    double position = share * steps;
    return Math.abs(position - Math.rint(position)) > FLOAT_ROUNDING * steps
        || (position > 0 && position < 0.5);
  }

  public static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** The range of some values and zero, and their common divisor if they are all whole. */
  private static final class ValueRange {
    private float min;
    private float max;
    private boolean whole = true;
    private int divisor;

    void add(float[] values) {
      float low = min;
      float high = max;
      boolean fraction = false;
      for (float value : values) {
        if (value < low) {
          low = value;
        }
        if (value > high) {
          high = value;
        }
        if (value != (float) (int) value && !Float.isNaN(value)) {
          fraction = true;
        }
      }
      min = low;
      max = high;
      whole &= !fraction && high <= LARGEST && low >= -LARGEST;
      for (int x = 0; whole && divisor != 1 && x < values.length; x++) {
        divisor = gcd(Math.abs((int) values[x]), divisor);
      }
    }

    void add(ValueRange other) {
      min = Math.min(min, other.min);
      max = Math.max(max, other.max);
      whole &= other.whole;
      divisor = gcd(divisor, other.divisor);
    }

    int divisor() {
      return Math.max(1, divisor);
    }
  }
}
