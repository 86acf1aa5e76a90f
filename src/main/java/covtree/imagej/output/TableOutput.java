package covtree.imagej.output;

import covtree.table.Table;
import covtree.table.write.CsvWriter;
import covtree.task.Memory;
import covtree.task.Workers;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;

/** A result table, saved as CSV. */
public final class TableOutput implements Output {
  // The number, and its share of the text that a table window keeps for each row.
  private static final int BYTES_PER_SHOWN_CELL = 48;
  private static final int SHOWN_DIGITS = 7;

  // ImageJ's limit. It takes a negative count to mean scientific notation.
  private static final int MOST_DECIMAL_PLACES = 9;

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

  @Override
  public void write(OutputStream stream, Workers workers) throws IOException {
    CsvWriter.write(table, stream, workers);
  }

  /** A new table, never ImageJ's own Results. */
  @Override
  public ResultsTable toImageJ() {
    ResultsTable results = new ResultsTable();
    fill(results);
    return results;
  }

  /** Copies the rows into an empty table, and returns what gives their text for a window. */
  public ShownRows fill(ResultsTable results) {
    Memory.require(
        (double) BYTES_PER_SHOWN_CELL * table.rows() * table.columns().size(),
        "Showing a table of " + table.rows() + " rows",
        "Write it to a file from the command line");
    results.setNaNEmptyCells(true);
    results.showRowNumbers(false);
    int[] places = new int[table.columns().size()];
    for (int column = 0; column < places.length; column++) {
      places[column] = copy(table.columns().get(column), results);
    }
    return new ShownRows(results, places);
  }

  /** Returns the decimal places that the column is shown with. */
  private int copy(Table.Column column, ResultsTable results) {
    String heading = column.name();
    while (results.columnExists(heading)) {
      heading += "'";
    }
    int index = results.getFreeColumn(heading);
    double largest = 0;
    boolean whole = true;
    for (int row = 0; row < table.rows(); row++) {
      double number = column.number(row);
      if (column.isText(row)) {
        results.setValue(index, row, column.text(row));
      } else {
        results.setValue(index, row, number);
      }
      if (Double.isFinite(number)) {
        largest = Math.max(largest, Math.abs(number));
        whole &= number == Math.rint(number);
      }
    }
    int places = whole ? 0 : decimalPlaces(largest);
    results.setDecimalPlaces(index, places);
    return places;
  }

  /** ImageJ shows and saves three decimals, which would turn a column of densities into zeros. */
  private static int decimalPlaces(double largest) {
    int places = SHOWN_DIGITS - 1 - (int) Math.floor(Math.log10(largest));
    return places > MOST_DECIMAL_PLACES ? 1 - SHOWN_DIGITS : Math.max(3, places);
  }
}
