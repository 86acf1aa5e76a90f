package covtree.imagej;

import covtree.table.CsvWriter;
import covtree.table.Table;
import covtree.task.Memory;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;

/** A result table, saved as CSV. */
public final class TableOutput implements Output {
  // The number, and its share of the text that a table window keeps for each row.
  private static final int BYTES_PER_SHOWN_CELL = 48;

  private final Table table;

  public TableOutput(Table table) {
    this.table = table;
  }

  public Table table() {
    return table;
  }

  @Override
  public void write(OutputStream stream) throws IOException {
    CsvWriter.write(table, stream);
  }

  /** A new table, never ImageJ's own Results. */
  @Override
  public ResultsTable toImageJ() {
    Memory.require(
        (double) BYTES_PER_SHOWN_CELL * table.rows() * table.columns().size(),
        "Showing a table of " + table.rows() + " rows",
        "Write it to a file from the command line");
    ResultsTable results = new ResultsTable(table.rows());
    results.setNaNEmptyCells(true);
    results.showRowNumbers(false);
    for (Table.Column column : table.columns()) {
      int index = results.getFreeColumn(column.name());
      for (int row = 0; row < table.rows(); row++) {
        if (column.isText(row)) {
          results.setValue(index, row, column.text(row));
        } else {
          results.setValue(index, row, column.number(row));
        }
      }
    }
    return results;
  }
}
