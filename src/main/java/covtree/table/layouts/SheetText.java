package covtree.table.layouts;

import covtree.table.arrays.FileFaults;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;

/** The rows of a worksheet as tab-separated UTF-8, made as it is read. Row n becomes line n. */
final class SheetText extends InputStream {
  /** The table is as wide as the widest of this many first rows. Chosen, not tuned. */
  static final int LEADING_ROWS = 300;

  /** The size of a sheet, which the format fixes. */
  private static final int MOST_ROWS = 1 << 20;

  private static final int MOST_COLUMNS = 1 << 14;

  /** A format with hours and no date. Excel gives one to a right ascension such as 08:11:14. */
  private static final Pattern HOURS = Pattern.compile("(?i)(\\[\\$[^]]*])?\\[?h+]?:m[^dy]*");

  private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]+");

  private final Iterator<Row> rows;
  private final Closeable source;
  private final Deque<Row> leading = new ArrayDeque<>();
  private int width = -1;
  private int line;
  private ByteBuffer pending = ByteBuffer.allocate(0);

  SheetText(Iterator<Row> rows, Closeable source) {
    this.rows = rows;
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return fill() ? pending.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int start, int most) throws IOException {
    if (most > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(most, pending.remaining());
    pending.get(into, start, count);
    return count;
  }

  /** Returns whether any bytes are left. */
  private boolean fill() throws IOException {
    if (!pending.hasRemaining()) {
      pending =
          ByteBuffer.wrap(
              FileFaults.guarded("Excel", this::nextLines).getBytes(StandardCharsets.UTF_8));
    }
    return pending.hasRemaining();
  }

  /** The next row, after an empty line for each that the file leaves out. Empty at the end. */
  private String nextLines() {
    if (width < 0) {
      width = 0;
      while (leading.size() < LEADING_ROWS && rows.hasNext()) {
        leading.add(rows.next());
        width = Math.max(width, filledWidth(leading.getLast()));
      }
    }
    if (leading.isEmpty() && !rows.hasNext()) {
      return "";
    }
    Row row = leading.isEmpty() ? rows.next() : leading.remove();
    requireInSheet(row, line);
    StringBuilder text = new StringBuilder();
    for (line++; line < row.getRowNum(); line++) {
      text.append('\n');
    }
    int cells = filledWidth(row) == 0 ? 0 : width;
    for (int column = 0; column < cells; column++) {
      String cell = BREAKS.matcher(textAt(row, column)).replaceAll(" ");
      boolean plain = cell.indexOf('"') < 0 && cell.indexOf(',') < 0 && cell.indexOf(';') < 0;
      text.append(column > 0 ? "\t" : "")
          .append(plain ? cell : '"' + cell.replace("\"", "\"\"") + '"');
    }
    return text.append('\n').toString();
  }

  /** Throws if a row, with that many before it, lies beyond the edge of a sheet. */
  static void requireInSheet(Row row, int rowsBefore) {
    if (row.getRowNum() > MOST_ROWS
        || rowsBefore >= MOST_ROWS
        || row.getCellCount() > MOST_COLUMNS) {
      throw FileFaults.damaged("a cell lies outside its sheet");
    }
  }

  private static int filledWidth(Row row) {
    int filled = row.getCellCount();
    while (filled > 0 && textAt(row, filled - 1).isEmpty()) {
      filled--;
    }
    return filled;
  }

  /** What is stored, with all its digits. For a formula that is its last result. */
  private static String textAt(Row row, int column) {
    Cell cell = column < row.getCellCount() ? row.getCell(column) : null;
    if (cell == null || cell.getRawValue() == null) {
      return "";
    }
    String format = cell.getDataFormatString();
    if (cell.getValue() instanceof Number && format != null && HOURS.matcher(format).matches()) {
      return hours(((Number) cell.getValue()).doubleValue());
    }
    return cell.getRawValue();
  }

  /** Excel stores a time as a part of a day. */
  private static String hours(double days) {
    long milliseconds = Math.round(Math.abs(days) * 86_400_000);
    return String.format(
        Locale.ROOT,
        "%s%02d:%02d:%06.3f",
        days < 0 ? "-" : "",
        milliseconds / 3_600_000,
        milliseconds / 60_000 % 60,
        (double) (milliseconds % 60_000) / 1000);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
