package covtree.table.text;

import covtree.table.NumberParser;
import covtree.table.Sexagesimal;
import covtree.table.rows.SummaryRows;
import java.util.ArrayList;
import java.util.List;

/** Finds where the rows end, going backwards from the end of the file past remarks and totals. */
final class FooterFinder {
  /** Where the footer starts; the end of the text if there is none. */
  int offset;

  /** Its lines that are not blank. */
  int lines;

  private final byte[] bytes;
  private final TextLayout layout;
  private final int[] axes;
  private final RowScanner scanner;

  private FooterFinder(TextInput input, TextLayout layout, int[] axes) {
    this.layout = layout;
    this.axes = axes;
    bytes = input.bytes;
    scanner = new RowScanner(bytes, input.filled, layout.separator);
  }

  /** Looks no further back than {@code floor}, where a row starts. */
  static FooterFinder find(TextInput input, TextLayout layout, int[] axes, int floor) {
    FooterFinder footer = new FooterFinder(input, layout, axes);
    footer.search(input, floor);
    return footer;
  }

  private void search(TextInput input, int floor) {
    int start = input.filled;
    int remarks = 0;
    List<Integer> rowStarts = new ArrayList<>();
    List<List<String>> lastRows = new ArrayList<>();
    for (int end = input.filled; end > floor && lastRows.size() < SummaryRows.LOOKED_AT; ) {
      int line = end;
      boolean oddQuotes = false;
      for (; line > floor && !RowScanner.endsLine(bytes[line - 1]); line--) {
        oddQuotes ^= bytes[line - 1] == '"';
      }
      if (oddQuotes) {
        // This may be the end of a row that spans lines, which cannot be read backwards.
        break;
      }
      end = line - 1;
      scanner.scan(line);
      if (scanner.filled() > 0 && lastRows.isEmpty() && isRemark()) {
        start = line;
        remarks++;
      } else if (scanner.filled() > 0) {
        rowStarts.add(line);
        lastRows.add(
            scanner.texts().subList(0, Math.min(scanner.count, Math.min(axes[0], axes[1]))));
      }
    }
    int summaries = SummaryRows.count(lastRows);
    // Nothing but remarks is a table of malformed rows, and those are reported line by line.
    boolean anyRows = !lastRows.isEmpty();
    offset = summaries > 0 ? rowStarts.get(summaries - 1) : anyRows ? start : input.filled;
    lines = anyRows ? remarks + summaries : 0;
  }

  /** A row that was cut short or lacks a value is no remark, and is reported as what it is. */
  private boolean isRemark() {
    if (scanner.count < layout.fewestCells || scanner.filled() > layout.mostCells) {
      return !isNumber(0) && !isNumber(axes[0]);
    }
    boolean bothMissing =
        NumberParser.isMissing(scanner.text(axes[0]))
            && NumberParser.isMissing(scanner.text(axes[1]));
    boolean onlyText =
        scanner.filled() == 1 && !isNumber(0) && !NumberParser.isMissing(scanner.text(0));
    return bothMissing
        ? onlyText && !layout.header.samples[0].isText()
        : !isNumber(axes[0]) && !isNumber(axes[1]);
  }

  private boolean isNumber(int column) {
    return !Double.isNaN(scanner.number(column, layout.thousands[column]))
        || (layout.header.samples[column].isSexagesimal()
            && Sexagesimal.matches(scanner.text(column)));
  }
}
