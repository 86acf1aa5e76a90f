package covtree.table.text;

import covtree.table.Table;
import covtree.task.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * IPAC's table format. Bars in the header mark where each column's characters lie, so a cell may be
 * blank or hold spaces:
 *
 * <pre>
 * \keyword = value
 * |       ra|      dec| name|
 * |   double|   double| char|   types, then perhaps units and the spellings of null
 *   150.6001    1.3039  M 51
 * </pre>
 */
final class IpacTable {
  private static final Pattern TYPES =
      Pattern.compile(
          "(?i)\\|(?:[ -]*+(?:int|long|double|float|real|char|date|[ildfrc])[a-z]*+["
              + " -]*+\\|)++\\s*");
  private static final int UNITS_LINE = 2;
  private static final int NULLS_LINE = 3;
  private static final int MOST_HEADER_BYTES = 1 << 20;

  private final int[] bars;
  private final List<String> nulls;

  /** The first row, which had to be read to find the header's end. */
  private @Nullable String firstRow;

  private IpacTable(int[] bars, List<String> nulls, String firstRow) {
    this.bars = bars;
    this.nulls = nulls;
    this.firstRow = firstRow;
  }

  /**
   * The table with tabs between its cells; null, with the stream as it was, if it is no such table.
   */
  static @Nullable InputStream asTable(InputStream stream) throws IOException {
    // The reader may be a whole line and a buffer past the limit by the time that it is checked.
    stream.mark(3 * MOST_HEADER_BYTES);
    LineReader lines = new LineReader(stream);
    List<String> header = new ArrayList<>();
    String line = lines.next();
    while (line != null
        && lines.bytesRead() < MOST_HEADER_BYTES
        && header.size() <= NULLS_LINE + 1) {
      if (line.startsWith("|")) {
        header.add(line);
      } else if (!line.startsWith("\\") && !line.trim().isEmpty()) {
        break;
      }
      line = lines.next();
    }
    boolean headed =
        header.size() == 1 || (header.size() > 1 && TYPES.matcher(header.get(1)).matches());
    if (line == null || !headed || line.indexOf('|') == 0 || !line.startsWith(" ")) {
      stream.reset();
      return null;
    }
    String top = header.get(0);
    int[] bars = IntStream.range(0, top.length()).filter(at -> top.charAt(at) == '|').toArray();
    List<String> nulls = cells(header.size() > NULLS_LINE ? header.get(NULLS_LINE) : "", bars);
    List<String> units = cells(header.size() > UNITS_LINE ? header.get(UNITS_LINE) : "", bars);
    List<String> names = cells(top, bars);
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column).replaceAll("^-+|-+$", "");
      names.set(
          column, Table.heading(name, units.get(column).equals("null") ? "" : units.get(column)));
    }
    return new RewrittenLines(
        String.join("\t", names), lines, 1, new IpacTable(bars, nulls, line)::next);
  }

  private @Nullable String next(LineReader lines) throws IOException {
    String line = firstRow == null ? lines.next() : firstRow;
    firstRow = null;
    if (line == null) {
      return null;
    }
    List<String> cells = cells(line, bars);
    for (int column = 0; column < cells.size(); column++) {
      // A character under a bar means that the cells have slipped, and would be cut in two.
      if (bars[column + 1] < line.length() && line.charAt(bars[column + 1]) != ' ') {
        throw new InputException(
            "Line "
                + lines.lines()
                + " does not line up with the bars of the IPAC header. Export the table again, or"
                + " as CSV.");
      }
      if (cells.get(column).equals(nulls.get(column))) {
        cells.set(column, "");
      }
    }
    return String.join("\t", cells);
  }

  private static List<String> cells(String line, int[] bars) {
    List<String> cells = new ArrayList<>();
    for (int i = 1; i < bars.length; i++) {
      int end = Math.min(bars[i], line.length());
      cells.add(line.substring(Math.min(bars[i - 1] + 1, end), end).trim());
    }
    return cells;
  }
}
