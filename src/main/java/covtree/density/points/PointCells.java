package covtree.density.points;

import covtree.task.Workers;
import java.util.Arrays;

/**
 * Runs of close points, each reduced to its weight, centroid and covariance. A kernel much wider
 * than a cell cannot tell the cell from its points, so wide kernels cost no more than narrow ones.
 */
public final class PointCells {
  private static final int PIECE_POINTS = 1 << 15;

  public final PointCloud cloud;
  public final int size;

  /** Cell i holds the cloud's points from {@code starts[i]} up to {@code starts[i + 1]}. */
  public final int[] starts;

  public final float[] positions;
  public final float[] weights;

  /** The sum of squared weights over the square of their sum: 1 / count if they are equal. */
  public final float[] concentrations;

  /** Covariances, as {@link SymmetricMatrix} matrices. */
  public final float[] spreads;

  private PointCells(PointCloud cloud, int[] starts) {
    this.cloud = cloud;
    this.starts = starts;
    size = starts.length - 1;
    positions = new float[3 * size];
    weights = new float[size];
    concentrations = new float[size];
    spreads = new float[size * SymmetricMatrix.length(cloud.domain.dimensions)];
  }

  /** Halves lattice cells until they hold at most so many points, or are at most so wide. */
  public static PointCells of(
      PointCloud cloud, int from, int to, double mostPoints, double width, Workers workers) {
    int halvings =
        31 - Integer.numberOfLeadingZeros(Math.max(1, (int) (width * MortonOrder.STEPS)));
    int freeBits = halvings * cloud.domain.dimensions;
    int[] pieces =
        new Cutter(cloud.keys, Math.max(mostPoints, PIECE_POINTS), freeBits).starts(from, to);
    int[][] parts = new int[pieces.length][];
    workers.forEach(
        "Grouping points",
        pieces.length,
        piece -> {
          int end = piece + 1 < pieces.length ? pieces[piece + 1] : to;
          parts[piece] = new Cutter(cloud.keys, mostPoints, freeBits).starts(pieces[piece], end);
        });
    int[] starts = new int[Arrays.stream(parts).mapToInt(part -> part.length).sum() + 1];
    for (int piece = 0, at = 0; piece < parts.length; at += parts[piece++].length) {
      System.arraycopy(parts[piece], 0, starts, at, parts[piece].length);
    }
    starts[starts.length - 1] = to;
    PointCells cells = new PointCells(cloud, starts);
    workers.forRanges("Grouping points", cells.size, cells.grain(), () -> cells::measure);
    return cells;
  }

  /** How many cells make a piece of work. */
  public int grain() {
    return (int) Math.max(1, (long) PIECE_POINTS * size / (starts[size] - starts[0]));
  }

  private void measure(int from, int to) {
    int length = SymmetricMatrix.length(cloud.domain.dimensions);
    float[] points = cloud.positions;
    for (int cell = from; cell < to; cell++) {
      int first = starts[cell];
      double weight = 0;
      double squares = 0;
      double x = 0;
      double y = 0;
      double z = 0;
      double xx = 0;
      double xy = 0;
      double yy = 0;
      double xz = 0;
      double yz = 0;
      double zz = 0;
      for (int i = first; i < starts[cell + 1]; i++) {
        double w = cloud.weight(i);
        double dx = points[3 * i] - points[3 * first];
        double dy = points[3 * i + 1] - points[3 * first + 1];
        double dz = points[3 * i + 2] - points[3 * first + 2];
        weight += w;
        squares += w * w;
        x += w * dx;
        y += w * dy;
        z += w * dz;
        xx += w * dx * dx;
        xy += w * dx * dy;
        yy += w * dy * dy;
        xz += w * dx * dz;
        yz += w * dy * dz;
        zz += w * dz * dz;
      }
      double[] spread = {xx, xy, yy, xz, yz, zz};
      double share = 1 / weight;
      SymmetricMatrix.addAxis(spread, -share, x, y, z);
      positions[3 * cell] = (float) (points[3 * first] + x * share);
      positions[3 * cell + 1] = (float) (points[3 * first + 1] + y * share);
      positions[3 * cell + 2] = (float) (points[3 * first + 2] + z * share);
      weights[cell] = (float) weight;
      concentrations[cell] = (float) (squares * share * share);
      for (int i = 0; i < length; i++) {
        spreads[cell * length + i] = (float) (spread[i] * share);
      }
    }
  }

  /** Finds where the cells start. */
  private static final class Cutter {
    private final long[] keys;
    private final double mostPoints;
    private final int freeBits;
    private int[] starts = new int[1024];
    private int count;

    Cutter(long[] keys, double mostPoints, int freeBits) {
      this.keys = keys;
      this.mostPoints = mostPoints;
      this.freeBits = freeBits;
    }

    int[] starts(int from, int to) {
      cut(from, to);
      return Arrays.copyOf(starts, count);
    }

    private void cut(int from, int to) {
      if (to - from > mostPoints && (keys[from] ^ keys[to - 1]) >>> freeBits != 0) {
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
