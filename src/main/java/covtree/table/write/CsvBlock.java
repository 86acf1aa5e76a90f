package covtree.table.write;

import covtree.table.ShortestDecimal;
import covtree.table.SpreadsheetText;
import covtree.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The CSV text of one run of a table's rows after another. */
final class CsvBlock {
  /** Rows beyond this much text wait until it is written, so long texts cannot fill the memory. */
  private static final int MOST_BYTES = 1 << 19;

  // Every separator that a reader might try, and the comment mark.
  private static final String NEEDS_QUOTES = ",;|\t\r\n\"#";

  private final Table.Column[] columns;
  private byte[] buffer = {};
  private int filled;
  private int nextRow;
  private int endRow;

  CsvBlock(Table table) {
    columns = table.columns().toArray(new Table.Column[0]);
  }

  void formatHeader() {
    for (int c = 0; c < columns.length; c++) {
      text(columns[c].name());
      endCell(c);
    }
  }

  /** Takes the rows from {@code from} up to but not including {@code to}. */
  void format(int from, int to) {
    int row = from;
    for (; row < to && filled < MOST_BYTES; row++) {
      for (int c = 0; c < columns.length; c++) {
        cell(columns[c], row);
        endCell(c);
      }
    }
    nextRow = row;
    endRow = to;
  }

  /** Writes all that the block has taken, which empties it. */
  void drainTo(OutputStream stream) throws IOException {
    while (filled > 0) {
      stream.write(buffer, 0, filled);
      filled = 0;
      format(nextRow, endRow);
    }
  }

  private void cell(Table.Column column, int row) {
    if (column.isText(row)) {
      text(column.text(row));
    } else {
      reserve(ShortestDecimal.LONGEST);
      filled = ShortestDecimal.write(column.number(row), buffer, filled);
    }
  }

  private void text(String text) {
    String cell = SpreadsheetText.guard(text);
    if (needsQuotes(cell)) {
      cell = '"' + cell.replace("\"", "\"\"") + '"';
    }
    byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
    reserve(bytes.length);
    System.arraycopy(bytes, 0, buffer, filled, bytes.length);
    filled += bytes.length;
  }

  /** Makes room for a cell and its separator. */
  private void reserve(int bytes) {
    if (buffer.length - filled <= bytes) {
      buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, filled + bytes + 1));
    }
  }

  private void endCell(int column) {
    buffer[filled++] = (byte) (column == columns.length - 1 ? '\n' : ',');
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (NEEDS_QUOTES.indexOf(cell.charAt(i)) >= 0) {
        return true;
      }
    }
    return cell.trim().length() != cell.length();
  }
}
