package covtree.menu.windows;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.Objects;

/** Tells whether a table has changed. ImageJ edits and refills its tables in place, unannounced. */
public final class TableChecksum {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L; // 2^64 over the golden ratio

  private TableChecksum() {}

  public static long of(ResultsTable table) {
    long sum = mix(table.size(), Arrays.hashCode(table.getHeadings()));
    for (int row = 0; row < table.size(); row++) {
      sum = mix(sum, Objects.hashCode(table.getLabel(row)));
    }
    for (int column = 0; column <= table.getLastColumn(); column++) {
      for (int row = 0; table.columnExists(column) && row < table.size(); row++) {
        double value = table.getValueAsDouble(column, row);
        sum =
            mix(
                sum,
                Double.isNaN(value)
                    ? Objects.hashCode(table.getStringValue(column, row))
                    : Double.doubleToLongBits(value));
      }
    }
    return sum;
  }

  private static long mix(long sum, long value) {
    return Long.rotateLeft((sum ^ value) * MULTIPLIER, 29);
  }
}
