package covtree.table.text;

import covtree.table.NumberParser;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts rows of bytes into cells, in place. CSV libraries make a string of every cell and read from
 * the start only; this lets threads share a buffer and touch only the cells that they need.
 */
final class RowScanner {
  /** The separator that stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final int LONGEST_QUOTED_CELL = 1 << 16;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The cells in the row last scanned. */
  int count;

  /** The line breaks in that row, its own included. */
  int lines;

  /** Whether any text so far was not UTF-8. */
  boolean metCodePage;

  private final byte[] bytes;
  private final int end;
  private final char separator;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private boolean[] quoted = new boolean[16];

  /** {@code bytes[end]} must be a line feed. */
  RowScanner(byte[] bytes, int end, char separator) {
    this.bytes = bytes;
    this.end = end;
    this.separator = separator;
  }

  /** The cells of one line of text. */
  static List<String> split(String line, char separator) {
    byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
    RowScanner scanner = new RowScanner(bytes, bytes.length - 1, separator);
    scanner.scan(0);
    return scanner.texts();
  }

  /** Scans the row that starts at an offset, and returns where the next one starts. */
  int scan(int offset) {
    count = 0;
    lines = 1;
    int at = offset;
    while (true) {
      at = skipPadding(at);
      if (separator == SPACES && count > 0 && endsLine(bytes[at])) {
        return afterLineEnd(at);
      }
      int close = bytes[at] == '"' ? closingQuote(at) : -1;
      at = close < 0 ? plainCell(at) : quotedCell(at, close);
      if (endsLine(bytes[at])) {
        return afterLineEnd(at);
      }
      at += separator == SPACES ? 0 : 1;
    }
  }

  private int plainCell(int start) {
    int at = start;
    while (!endsCell(bytes[at])) {
      at++;
    }
    int last = at;
    while (last > start && isPadding(bytes[last - 1])) {
      last--;
    }
    addCell(start, last, false);
    return at;
  }

  private int quotedCell(int open, int close) {
    for (int at = open; at < close; at++) {
      lines += bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
    }
    addCell(open + 1, close, true);
    return separator == SPACES ? close + 1 : skipPadding(close + 1);
  }

  /** Where a quoted cell closes, or -1 if its quote is a stray one that must not swallow rows. */
  private int closingQuote(int open) {
    int limit = Math.min(end, open + LONGEST_QUOTED_CELL);
    for (int at = open + 1; at < limit; at++) {
      if (bytes[at] == '"') {
        if (bytes[at + 1] != '"') {
          return endsCell(bytes[at + 1]) || endsCell(bytes[skipPadding(at + 1)]) ? at : -1;
        }
        at++;
      }
    }
    return -1;
  }

  private void addCell(int start, int stop, boolean inQuotes) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
      quoted = Arrays.copyOf(quoted, 2 * count);
    }
    starts[count] = start;
    ends[count] = stop;
    quoted[count++] = inQuotes;
  }

  private int skipPadding(int offset) {
    int at = offset;
    while (isPadding(bytes[at])) {
      at++;
    }
    return at;
  }

  private boolean isPadding(byte next) {
    return next >= 0 && next <= ' ' && !endsLine(next) && (next != '\t' || separator != '\t');
  }

  private boolean endsCell(byte next) {
    return next == separator
        || (next <= '\r' && (endsLine(next) || (next == '\t' && separator == SPACES)));
  }

  static boolean endsLine(byte next) {
    return next == '\n' || next == '\r';
  }

  /** Passes LF, CR, CR LF, or the CR CR LF that text mode on Windows makes of CR LF. */
  private int afterLineEnd(int at) {
    if (bytes[at] == '\n') {
      return at + 1;
    }
    if (bytes[at + 1] == '\r' && bytes[at + 2] == '\n') {
      return at + 3;
    }
    return bytes[at + 1] == '\n' ? at + 2 : at + 1;
  }

  /** Where the first line that starts after an offset starts, taking no notice of quotes. */
  int nextLine(int offset) {
    int at = offset;
    while (!endsLine(bytes[at])) {
      at++;
    }
    return afterLineEnd(at);
  }

  /** The cells up to the last one that is not empty. */
  int filled() {
    int filled = count;
    while (filled > 0 && length(filled - 1) == 0) {
      filled--;
    }
    return filled;
  }

  int length(int cell) {
    return ends[cell] - starts[cell];
  }

  byte byteAt(int cell, int index) {
    return bytes[starts[cell] + index];
  }

  boolean isQuoted(int cell) {
    return quoted[cell];
  }

  /** Whether the row starts with a # that is not part of a spreadsheet's error value. */
  boolean startsWithHash() {
    return bytes[starts[0]] == '#' && !quoted[0] && !NumberParser.isMissing(text(0));
  }

  /** A cell's number; NaN if it has none, or if the row has no such cell. */
  double number(int cell, char thousands) {
    if (cell >= count || length(cell) == 0 || NumberParser.startsWord(byteAt(cell, 0))) {
      return Double.NaN;
    }
    double number = NumberParser.parse(bytes, starts[cell], ends[cell], thousands);
    return Double.isNaN(number) ? NumberParser.parse(text(cell), thousands) : number;
  }

  /** A cell's text; empty if the row has no such cell. */
  String text(int cell) {
    if (cell >= count || length(cell) == 0) {
      return "";
    }
    String text = decode(starts[cell], ends[cell]);
    return quoted[cell] ? text.replace("\"\"", "\"") : text;
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>(count);
    for (int cell = 0; cell < count; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  /** Text in a code page is next to never valid UTF-8, so each piece can speak for itself. */
  String decode(int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (text.indexOf(0xFFFD) < 0
        || Arrays.equals(
            text.getBytes(StandardCharsets.UTF_8), Arrays.copyOfRange(bytes, from, to))) {
      return text;
    }
    metCodePage = true;
    return new String(bytes, from, to - from, WINDOWS);
  }
}
