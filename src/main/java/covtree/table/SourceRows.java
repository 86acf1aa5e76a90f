package covtree.table;

import java.util.BitSet;

/** Which of a table's rows each point comes from. It costs two bits a row, or none if all do. */
public final class SourceRows {
  private final int rows;

  /** A set bit for each row that gives no point, 64 rows to a word. */
  private final long[] skipped;

  /** For each word, and for the rows after the last, how many points come before. */
  private final int[] pointsBefore;

  /**
   * Indexes the skipped rows.
   *
   * @param rows all the table's rows
   * @param skippedRows those that give no point
   */
  public SourceRows(int rows, BitSet skippedRows) {
    this.rows = rows;
    skipped = skippedRows.toLongArray();
    pointsBefore = new int[skipped.length + 1];
    for (int word = 0; word < skipped.length; word++) {
      pointsBefore[word + 1] = pointsBefore[word] + Long.bitCount(~skipped[word]);
    }
  }

  int rows() {
    return rows;
  }

  int rowOf(int point) {
    // The last word that has no more points before it than this point's index.
    int word = 0;
    for (int high = skipped.length; word < high; ) {
      int middle = (word + high + 1) >>> 1;
      if (pointsBefore[middle] <= point) {
        word = middle;
      } else {
        high = middle - 1;
      }
    }
    int rank = point - pointsBefore[word];
    if (word == skipped.length) {
      return word * Long.SIZE + rank;
    }
    long kept = ~skipped[word];
    for (int i = 0; i < rank; i++) {
      kept &= kept - 1;
    }
    return word * Long.SIZE + Long.numberOfTrailingZeros(kept);
  }
}
