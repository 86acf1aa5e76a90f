package covtree.density.points;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs of close points, each reduced to its weight, centroid and covariance. A kernel much wider
 * than a cell cannot tell the cell from its points, so wide kernels cost no more than narrow ones.
 */
public final class PointCells {
  private static final int PIECE_POINTS = 1 << 15;

  /**
   * Large cells are summed from blocks of so many points, which are measured once. Tuned for speed.
   */
  static final int BLOCK = 16;

  public final PointSubset points;
  public final int size;

  /** Cell i holds the subset's points from {@code starts[i]} up to {@code starts[i + 1]}. */
  public final int[] starts;

  public final float[] positions;
  public final float[] weights;

  /** The sum of squared weights over the square of their sum: 1 / count if they are equal. */
  public final float[] concentrations;

  /** Covariances, as {@link SymmetricMatrix} matrices. */
  public final float[] spreads;

  private PointCells(PointSubset points, int[] starts) {
    this.points = points;
    this.starts = starts;
    size = starts.length - 1;
    positions = new float[3 * size];
    weights = new float[size];
    concentrations = new float[size];
    spreads = new float[size * SymmetricMatrix.length(points.domain.dimensions)];
  }

  /** Halves lattice cells until they hold at most so many points, or are at most so wide. */
  public static PointCells of(
      PointSubset points, int from, int to, double mostPoints, double width, Workers workers) {
    int halvings =
        31 - Integer.numberOfLeadingZeros(Math.max(1, (int) (width * MortonOrder.STEPS)));
    int freeBits = halvings * points.domain.dimensions;
    int[] pieces =
        new Cutter(points, Math.max(mostPoints, PIECE_POINTS), freeBits).starts(from, to);
    int[][] parts = new int[pieces.length][];
    workers.forEach(
        "Grouping points",
        pieces.length,
        piece -> {
          int end = piece + 1 < pieces.length ? pieces[piece + 1] : to;
          parts[piece] = new Cutter(points, mostPoints, freeBits).starts(pieces[piece], end);
        });
    int[] starts = new int[Arrays.stream(parts).mapToInt(part -> part.length).sum() + 1];
    for (int piece = 0, at = 0; piece < parts.length; at += parts[piece++].length) {
      System.arraycopy(parts[piece], 0, starts, at, parts[piece].length);
    }
    starts[starts.length - 1] = to;
    boolean large = to - from > 2L * BLOCK * (starts.length - 1);
    return measured(points, starts, large ? points.blocks(workers) : null, workers);
  }

  /** All the points in runs of equal length, whatever their places. */
  static PointCells blocks(PointSubset points, Workers workers) {
    int[] starts = new int[points.size / BLOCK + 1];
    Arrays.setAll(starts, block -> block * BLOCK);
    return measured(points, starts, null, workers);
  }

  private static PointCells measured(
      PointSubset points, int[] starts, @Nullable PointCells blocks, Workers workers) {
    PointCells cells = new PointCells(points, starts);
    workers.forRanges(
        "Grouping points", cells.size, cells.grain(), () -> new CellMeasurer(cells, blocks));
    return cells;
  }

  /** How many cells make a piece of work. */
  public int grain() {
    return (int) Math.max(1, (long) PIECE_POINTS * size / (starts[size] - starts[0]));
  }

  /** Finds where the cells start. */
  private static final class Cutter {
    private final IntToLongFunction keys;
    private final double mostPoints;
    private final int freeBits;
    private int[] starts = new int[1024];
    private int count;

    Cutter(PointSubset points, double mostPoints, int freeBits) {
      keys = points::key;
      this.mostPoints = mostPoints;
      this.freeBits = freeBits;
    }

    int[] starts(int from, int to) {
      cut(from, to);
      return Arrays.copyOf(starts, count);
    }

    private void cut(int from, int to) {
      if (to - from > mostPoints
          && (keys.applyAsLong(from) ^ keys.applyAsLong(to - 1)) >>> freeBits != 0) {
        int middle = MortonOrder.split(keys, from, to);
        cut(from, middle);
        cut(middle, to);
        return;
      }
      if (count == starts.length) {
        starts = Arrays.copyOf(starts, 2 * count);
      }
      starts[count++] = from;
    }
  }
}
