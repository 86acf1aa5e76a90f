package covtree.sample;

import covtree.geometry.PointSet;
import covtree.geometry.Raster;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Draws independent points with probability proportional to intensity above a background.
 *
 * <p>One pass sums each row, and a second places the points that fell in it. So only one plane is
 * ever needed, and there is no table as large as the image. Points keep the order in which they
 * were drawn: any first part of a sample is the smaller sample of the same seed.
 */
public final class PointSampler {
  private static final int BYTES_PER_POINT = 3 * Double.BYTES + Integer.BYTES;
  private static final int POINTS_PER_CHECK = 1 << 10;
  // Keeps a point inside its pixel when its coordinates are calibrated and rounded. Derived: far
  // above a double's rounding, and far below anything that can be measured.
  private static final double MARGIN = 1e-7;

  private final IntFunction<Raster> planes;
  private final int planeCount;
  private final int height;
  private final double background;
  private final Workers workers;

  private PointSampler(
      IntFunction<Raster> planes, int planeCount, double background, Workers workers) {
    this.planes = planes;
    this.planeCount = planeCount;
    this.height = planes.apply(0).height();
    this.background = background;
    this.workers = workers;
  }

  /**
   * Draws points as x, y and plane, in pixels: pixel (0, 0) of plane 0 covers [0, 1) on each axis.
   *
   * @param planes single-slice rasters of one size, whose channels are summed
   */
  public static PointSet draw(
      IntFunction<Raster> planes, int planeCount, SampleSettings settings, Workers workers) {
    return new PointSampler(planes, planeCount, settings.background(), workers)
        .drawPoints(settings.count(), settings.seed());
  }

  private PointSet drawPoints(int count, long seed) {
    if (3L * count > Memory.LONGEST_ARRAY) {
      throw new InputException("count can be at most " + Memory.LONGEST_ARRAY / 3 + ".");
    }
    Memory.require(
        (double) BYTES_PER_POINT * count + 12.0 * planeCount * height,
        "A sample of " + count + " points",
        "Use a smaller count");
    double[] cumulative = cumulativeRows();
    int rows = cumulative.length;
    if (cumulative[rows - 1] == 0) {
      throw new InputException(
          "No pixel is brighter than the background of "
              + background
              + ", so there is nothing to sample. Lower background, or change the selection.");
    }
    double[] points = new double[3 * count];
    // Each row's points form a linked list, counted from 1.
    int[] first = new int[rows];
    int[] next = new int[count];
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < count; i++) {
      if (i % POINTS_PER_CHECK == 0) {
        workers.report("Drawing points", (double) i / count);
      }
      int row = pick(cumulative, random.nextDouble());
      int plane = row / height;
      points[3 * i] = random.nextDouble();
      points[3 * i + 1] = within(row % height, random.nextDouble());
      points[3 * i + 2] = within(plane, random.nextDouble());
      next[i] = first[row];
      first[row] = i + 1;
    }
    forRows(
        "Placing points",
        (row, sums) -> {
          for (int i = first[row] - 1; i >= 0; i = next[i] - 1) {
            if (i % POINTS_PER_CHECK == 0) {
              workers.checkCancelled();
            }
            points[3 * i] = place(sums, points[3 * i]);
          }
        });
    return new PointSet(3, points);
  }

  private double[] cumulativeRows() {
    double[] cumulative = new double[planeCount * height];
    forRows("Reading the image", (row, sums) -> cumulative[row] = sums[sums.length - 1]);
    for (int row = 1; row < cumulative.length; row++) {
      cumulative[row] += cumulative[row - 1];
    }
    return cumulative;
  }

  private interface RowVisitor {
    void visit(int row, double[] runningSums);
  }

  private void forRows(String stage, RowVisitor visitor) {
    for (int plane = 0; plane < planeCount; plane++) {
      workers.report(stage, (double) plane / planeCount);
      Raster raster = planes.apply(plane);
      int firstRow = plane * height;
      Workers within = planeCount > 1 ? workers.silent() : workers;
      within.forRanges(
          stage,
          height,
          raster.rowsPerPiece(),
          () -> {
            float[] values = new float[raster.width()];
            float[] scratch = new float[raster.width()];
            double[] sums = new double[raster.width()];
            return (from, to) -> {
              for (int y = from; y < to; y++) {
                raster.readSum(y, values, scratch);
                accumulate(values, sums);
                visitor.visit(firstRow + y, sums);
              }
            };
          });
    }
  }

  private void accumulate(float[] values, double[] sums) {
    double sum = 0;
    for (int x = 0; x < values.length; x++) {
      if (values[x] > background && Float.isFinite(values[x])) {
        sum += values[x] - background;
      }
      sums[x] = sum;
    }
  }

  /** Inverts a row's distribution, which is uniform within each pixel. */
  private static double place(double[] sums, double uniform) {
    int x = pick(sums, uniform);
    double before = x == 0 ? 0 : sums[x - 1];
    return within(x, Math.min(1, (uniform * sums[sums.length - 1] - before) / (sums[x] - before)));
  }

  private static double within(int pixel, double share) {
    return pixel + MARGIN + (1 - 2 * MARGIN) * share;
  }

  /** The first entry above that share of the total, which never has weight 0. */
  private static int pick(double[] cumulative, double uniform) {
    double total = cumulative[cumulative.length - 1];
    double target = Math.min(uniform * total, Math.nextDown(total));
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
