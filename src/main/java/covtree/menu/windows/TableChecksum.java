package covtree.menu.windows;

import covtree.task.Checksum;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.Objects;

/** Tells whether a table has changed. ImageJ edits and refills its tables in place, unannounced. */
public final class TableChecksum {
  private TableChecksum() {}

  public static long of(ResultsTable table) {
    Checksum sum = new Checksum();
    sum.add(table.size());
    sum.add(Arrays.hashCode(table.getHeadings()));
    for (int row = 0; row < table.size(); row++) {
      sum.add(Objects.hashCode(table.getLabel(row)));
    }
    for (int column = 0; column <= table.getLastColumn(); column++) {
      for (int row = 0; table.columnExists(column) && row < table.size(); row++) {
        double value = table.getValueAsDouble(column, row);
        if (Double.isNaN(value)) {
          sum.add(Objects.hashCode(table.getStringValue(column, row)));
        } else {
          sum.add(value);
        }
      }
    }
    return sum.value();
  }
}
