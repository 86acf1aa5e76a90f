package covtree.segment.features;

/**
 * Long prefix sums of one channel's rows, kept at a checkpoint every {@link #STEP} pixels.
 *
 * <p>Every level of a tree covers the whole image, but with these only the two ends of a long run
 * are read. They may overflow. The sums over one run fit a long, and so come out exact.
 *
 * <pre>
 * | before pixel 0           | before pixel 32          | before pixel 64 ...
 * | SUM SECOND THIRD SQUARES | SUM SECOND THIRD SQUARES | ...
 * </pre>
 */
final class RowPrefixSums {
  // Tuned for speed; it never changes a sum.
  private static final int STEP = 32;

  /** Shorter runs are quicker to read whole. */
  private static final int SHORTEST_RUN = 2 * STEP;

  // Running sums of running sums give moments, with no multiplication.
  private static final int SUM = 0;
  private static final int SECOND = 1;
  private static final int THIRD = 2;
  private static final int SQUARES = 3;
  private static final int FIELDS = 4;

  /** Covers no run. */
  static final RowPrefixSums NONE = new RowPrefixSums(0);

  private final long[][] rows;

  RowPrefixSums(int rows) {
    this.rows = new long[rows][];
  }

  /** Whether rows of that width have runs long enough. */
  static boolean worthwhile(int width) {
    return width >= 2 * SHORTEST_RUN;
  }

  static double bytesPerRow(int width) {
    return Long.BYTES * FIELDS * (width / (double) STEP + 2);
  }

  /** Takes a row of {@link PixelFeatures}. */
  void record(int row, int[] totals) {
    if (rows.length == 0) {
      return;
    }
    long[] checkpoints = new long[FIELDS * ((totals.length - 1) / STEP + 1)];
    long sum = 0;
    long second = 0;
    long third = 0;
    long squares = 0;
    for (int at = FIELDS; at < checkpoints.length; at += FIELDS) {
      int start = (at / FIELDS - 1) * STEP;
      for (int x = start; x < start + STEP; x++) {
        int value = totals[x + 1] - totals[x];
        sum += value;
        second += sum;
        third += second;
        squares += (long) value * value;
      }
      checkpoints[at + SUM] = sum;
      checkpoints[at + SECOND] = second;
      checkpoints[at + THIRD] = third;
      checkpoints[at + SQUARES] = squares;
    }
    rows[row] = checkpoints;
  }

  /** Whether a run's middle is better skipped than read. */
  boolean covers(int from, int to) {
    return rows.length > 0 && to - from >= SHORTEST_RUN;
  }

  /** The first checkpoint at or after a pixel. */
  static int after(int x) {
    return before(x + STEP - 1);
  }

  static int before(int x) {
    return x & -STEP;
  }

  /** The sum of the values between two checkpoints. */
  long sum(int row, int from, int to) {
    return at(row, to, SUM) - at(row, from, SUM);
  }

  long squares(int row, int from, int to) {
    return at(row, to, SQUARES) - at(row, from, SQUARES);
  }

  /** The sum of the running sums that start from 0 at the first checkpoint. */
  long second(int row, int from, int to) {
    return at(row, to, SECOND) - at(row, from, SECOND) - (to - from) * at(row, from, SUM);
  }

  /** The sum of the running sums of those. */
  long third(int row, int from, int to) {
    long n = (long) to - from;
    long carried = n * at(row, from, SECOND) + n * (n + 1) / 2 * at(row, from, SUM);
    return at(row, to, THIRD) - at(row, from, THIRD) - carried;
  }

  private long at(int row, int x, int field) {
    return rows[row][x / STEP * FIELDS + field];
  }
}
