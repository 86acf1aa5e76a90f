package covtree.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes a table as UTF-8 CSV with line feeds: the same bytes in any locale and on any JDK. */
public final class CsvWriter {
  private static final int BUFFER_BYTES = 1 << 16;

  // Every separator that a reader might try, and the comment mark.
  private static final String NEEDS_QUOTES = ",;|\t\r\n\"#";

  private final OutputStream stream;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int filled;

  private CsvWriter(OutputStream stream) {
    this.stream = stream;
  }

  /** Writes the header and the rows, and leaves the stream open. */
  public static void write(Table table, OutputStream stream) throws IOException {
    CsvWriter writer = new CsvWriter(stream);
    Table.Column[] columns = table.columns().toArray(new Table.Column[0]);
    for (int c = 0; c < columns.length; c++) {
      writer.text(columns[c].name());
      writer.endCell(c == columns.length - 1);
    }
    for (int row = 0; row < table.rows(); row++) {
      writer.row(columns, row);
    }
    writer.drain();
  }

  private void row(Table.Column[] columns, int row) throws IOException {
    for (int c = 0; c < columns.length; c++) {
      if (columns[c].isText(row)) {
        text(columns[c].text(row));
      } else {
        filled = ShortestDecimal.write(columns[c].number(row), buffer, filled);
      }
      endCell(c == columns.length - 1);
    }
  }

  /** Leaves room for a number and its separator. */
  private void endCell(boolean last) throws IOException {
    buffer[filled++] = (byte) (last ? '\n' : ',');
    if (filled >= BUFFER_BYTES - ShortestDecimal.LONGEST) {
      drain();
    }
  }

  private void text(String text) throws IOException {
    String cell = SpreadsheetText.guard(text);
    if (needsQuotes(cell)) {
      cell = '"' + cell.replace("\"", "\"\"") + '"';
    }
    byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
    if (bytes.length < BUFFER_BYTES - filled) {
      System.arraycopy(bytes, 0, buffer, filled, bytes.length);
      filled += bytes.length;
    } else {
      drain();
      stream.write(bytes);
    }
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (NEEDS_QUOTES.indexOf(cell.charAt(i)) >= 0) {
        return true;
      }
    }
    return cell.trim().length() != cell.length();
  }

  private void drain() throws IOException {
    stream.write(buffer, 0, filled);
    filled = 0;
  }
}
