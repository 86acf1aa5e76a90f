package covtree.link;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One channel's rows, grouped by frame. Only frames that hold a row are counted.
 *
 * <pre>
 * rows   | frame 0 | frame 1   | frame 2 | ...   in order of time point, then of frame
 * starts 0         starts[1]   starts[2]
 * ticks  0         1           4                 camera frames since the first, empty ones too
 * </pre>
 */
final class FrameIndex {
  /** A longer pause is recorded as this many ticks, which is more than any link spans. */
  private static final int LONGEST_PAUSE = 64;

  /** Times that were rounded may miss a multiple of the frame interval by this share of it. */
  private static final double ROUNDING = 0.25;

  final int[] rows;
  private final int[] starts;
  private final long[] ticks;

  private FrameIndex(int[] rows, int[] starts, long[] ticks) {
    this.rows = rows;
    this.starts = starts;
    this.ticks = ticks;
  }

  static FrameIndex of(Localizations table, double[] frames, int[] members) {
    int[] byFrame = RowOrder.byFrame(members, frames);
    int[] rows = table.timePoints == null ? byFrame : RowOrder.byCode(byFrame, table::timePoint);
    int[] starts =
        IntStream.rangeClosed(0, rows.length)
            .filter(
                i ->
                    i == 0
                        || i == rows.length
                        || frames[rows[i]] > frames[rows[i - 1]]
                        || table.timePoint(rows[i]) != table.timePoint(rows[i - 1]))
            .toArray();
    double[] pauses = new double[starts.length - 1];
    for (int frame = 1; frame < pauses.length; frame++) {
      int row = rows[starts[frame]];
      int before = rows[starts[frame] - 1];
      boolean sameTimePoint = table.timePoint(row) == table.timePoint(before);
      pauses[frame] = sameTimePoint ? frames[row] - frames[before] : Double.POSITIVE_INFINITY;
    }
    double interval = interval(pauses);
    long[] ticks = new long[pauses.length];
    for (int frame = 1; frame < ticks.length; frame++) {
      double pause = Math.min(LONGEST_PAUSE, pauses[frame] / interval);
      ticks[frame] = ticks[frame - 1] + Math.max(1, Math.round(pause));
    }
    return new FrameIndex(rows, starts, ticks);
  }

  /**
   * The time from one camera frame to the next: the shortest common pause, if the other short ones
   * are its multiples. Where times have no such rhythm, most pauses count as one frame.
   */
  private static double interval(double[] pauses) {
    double[] sorted =
        Samples.sorted(Arrays.stream(pauses).filter(pause -> pause > 0 && Double.isFinite(pause)));
    if (sorted.length == 0) {
      return 1;
    }
    double shortest = Samples.quantile(sorted, 0.05);
    int close = Samples.countUpTo(sorted, 4 * shortest);
    long regular =
        Arrays.stream(sorted, 0, close)
            .filter(pause -> Math.abs(Math.IEEEremainder(pause / shortest, 1)) <= ROUNDING)
            .count();
    return regular >= 0.9 * close ? shortest : Samples.quantile(sorted, 0.75);
  }

  /** The number of frames. */
  int size() {
    return ticks.length;
  }

  /** Where a frame's rows start in {@link #rows}, and the previous frame's end. */
  int start(int frame) {
    return starts[frame];
  }

  int count(int frame) {
    return starts[frame + 1] - starts[frame];
  }

  long tick(int frame) {
    return ticks[frame];
  }

  /** The frame that comes so many ticks later, or earlier if negative; -1 if it holds no row. */
  int shifted(int frame, int lag) {
    int from = Math.max(0, frame - Math.abs(lag));
    int to = Math.min(ticks.length, frame + Math.abs(lag) + 1);
    return Math.max(-1, Arrays.binarySearch(ticks, from, to, ticks[frame] + lag));
  }
}
