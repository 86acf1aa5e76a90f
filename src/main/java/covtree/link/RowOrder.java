package covtree.link;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Stable sorts of lists of rows, in linear time. */
final class RowOrder {
  private RowOrder() {}

  /** Sorts by a code of at least 0. */
  static int[] byCode(int[] rows, IntUnaryOperator codeOfRow) {
    int[] codes = new int[rows.length];
    Arrays.setAll(codes, i -> codeOfRow.applyAsInt(rows[i]));
    int[] starts = new int[Arrays.stream(codes).max().orElse(0) + 2];
    for (int code : codes) {
      starts[code + 1]++;
    }
    for (int code = 1; code < starts.length; code++) {
      starts[code] += starts[code - 1];
    }
    int[] sorted = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      sorted[starts[codes[i]]++] = rows[i];
    }
    return sorted;
  }

  /** Sorts by frame. Most tables are sorted already, and then the same array comes back. */
  static int[] byFrame(int[] rows, double[] frames) {
    int sorted = 1;
    while (sorted < rows.length && frames[rows[sorted - 1]] <= frames[rows[sorted]]) {
      sorted++;
    }
    if (sorted >= rows.length) {
      return rows;
    }
    // Adding 0 makes one frame of -0 and 0, which a binary search would tell apart.
    double[] values = Arrays.stream(rows).mapToDouble(row -> frames[row] + 0.0).toArray();
    Arrays.sort(values);
    int count = 1;
    for (double value : values) {
      if (value > values[count - 1]) {
        values[count++] = value;
      }
    }
    int distinct = count;
    return byCode(rows, row -> Arrays.binarySearch(values, 0, distinct, frames[row] + 0.0));
  }
}
