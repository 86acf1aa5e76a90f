package covtree.table.text;

import covtree.table.NumberParser;
import covtree.table.ShortestDecimal;
import covtree.table.SpreadsheetText;
import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.CoordinateChoice;
import covtree.table.rows.RowBlock;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/** Parses one stretch of the window into a block of rows. Lines are counted from its start. */
final class RowParser {
  // Longer runs of digits are identifiers, which a double would round.
  private static final int MOST_EXACT_DIGITS = 15;

  final int from;
  final RowBlock block;
  final RowScanner scanner;

  /** Where the row after the last one parsed starts, and the lines up to there. */
  int end;

  int lines;

  /** The line of a header that has the same names in another order, or -1. */
  int reorderedHeader = -1;

  private final TextLayout layout;
  private final int[] axes;
  private final CoordinateChoice coordinates;
  private final int[] columns;
  private final int[] unsettledAxes;

  /** For each slot, whether it is a coordinate whose spelling nobody will ask for. */
  private final boolean[] positionOnly;

  private RowParser(TextInput input, TextLayout layout, ColumnChoice choice, int from, int to) {
    this.layout = layout;
    this.from = from;
    axes = choice.axes;
    coordinates = choice.coordinates;
    columns = choice.columnsToRead();
    positionOnly = new boolean[columns.length];

    for (int axis = 0; axis < axes.length; axis++) {
      int column = axes[axis];
      positionOnly[axis] = Arrays.stream(choice.keptColumns()).noneMatch(other -> other == column);
    }
    unsettledAxes = layout.unsettled(axes);
    scanner = new RowScanner(input.bytes, input.filled, layout.separator);
    int expected = (int) (1.05 * Math.max(0, to - from) / layout.rowBytes) + 1;
    block = new RowBlock(columns, expected);
    end = from;
  }

  /** Parses the rows that start from one offset and before another. */
  static RowParser parse(
      TextInput input, TextLayout layout, ColumnChoice choice, int from, int to) {
    RowParser parser = new RowParser(input, layout, choice, from, to);
    while (parser.end < to) {
      parser.parseRow();
    }
    return parser;
  }

  private void parseRow() {
    end = scanner.scan(end);
    int line = lines;
    lines += scanner.lines;
    int filled = scanner.filled();
    if (filled == 0) {
      return;
    }
    double x = coordinate(0);
    double y = coordinate(1);
    boolean fits = scanner.count >= layout.fewestCells && filled <= layout.mostCells;
    // Among labels, #3 is one more; among numbers, it is a row that was commented out.
    if (scanner.startsWithHash()
        && !(fits && layout.header.samples[0].isText() && !Double.isNaN(x + y))) {
      block.report.comments.add(line, "");
    } else if (!fits) {
      int cells = filled > layout.mostCells ? filled : scanner.count;
      block.addMalformed(line, Wording.counted(cells, "cell") + ", not " + layout.header.size());
    } else if (isJunk(x, axes[0]) || isJunk(y, axes[1])) {
      addJunk(line, isJunk(x, axes[0]) ? axes[0] : axes[1]);
    } else {
      addPoint(x, y, line);
    }
  }

  private void addPoint(double x, double y, int line) {
    int row = block.addRow(line);
    for (int slot = 0; slot < columns.length; slot++) {
      if (!positionOnly[slot]) {
        readCell(slot, row);
      } else if (slot == 2) {
        readZ(row);
      }
    }
    block.numbers(0)[row] = x;
    block.numbers(1)[row] = y;
    if (scanner.lines > 1) {
      block.report.multiline.add(line, "");
    }
    for (int column : unsettledAxes) {
      if (mayHaveThousands(column)) {
        block.report.doubtful.add(line, Wording.quote(scanner.text(column)));
      }
    }
  }

  private void readZ(int row) {
    double z = number(axes[2]);
    block.numbers(2)[row] = z;
    if (Double.isNaN(z)) {
      block.setText(2, row, scanner.text(axes[2]), z);
    }
  }

  private boolean mayHaveThousands(int column) {
    int length = column < scanner.count ? scanner.length(column) : 0;
    int mark = length > 4 ? scanner.byteAt(column, length - 4) : 0;
    return (mark == ',' || (mark == '.' && layout.separator == ';'))
        && NumberParser.isAmbiguous(scanner.text(column));
  }

  private String notANumber(int column) {
    return Wording.quote(scanner.text(column)) + " is not a number";
  }

  private double coordinate(int axis) {
    double number = number(axes[axis]);
    return Double.isNaN(number) ? coordinates.angle(axis, scanner.text(axes[axis])) : number;
  }

  private double number(int column) {
    return scanner.number(column, layout.thousands[column]);
  }

  private boolean isJunk(double number, int column) {
    return Double.isNaN(number) && !NumberParser.isMissing(scanner.text(column));
  }

  private void addJunk(int line, int column) {
    String reason = notANumber(column);
    List<String> names = layout.header.names();
    if (names.contains(scanner.text(column))) {
      List<String> cells = scanner.texts();
      if (cells.equals(names)) {
        reason = "the header again";
      } else if (reorderedHeader < 0 && new HashSet<>(cells).equals(new HashSet<>(names))) {
        reorderedHeader = line;
      }
    }
    block.addMalformed(line, reason);
  }

  /** Keeps the cell's text as well wherever its number would not say the same. */
  private void readCell(int slot, int row) {
    int column = columns[slot];
    double number = number(column);
    block.numbers(slot)[row] = number;
    boolean amongText = layout.header.samples[column].isText();
    if (Double.isNaN(number) || amongText || isIdentifier(column)) {
      String text = scanner.text(column);
      boolean same =
          Double.isNaN(number)
              ? !amongText && NumberParser.spellsNaN(text)
              : text.equals(ShortestDecimal.toString(number));
      if (!same) {
        block.setText(slot, row, SpreadsheetText.unguard(text), number);
      }
    }
  }

  /** Whether a cell is all digits, and either too long for a double or led by a zero. */
  private boolean isIdentifier(int column) {
    int length = scanner.length(column);
    if (length <= MOST_EXACT_DIGITS && (length < 2 || scanner.byteAt(column, 0) != '0')) {
      return false;
    }
    for (int i = scanner.byteAt(column, 0) == '-' ? 1 : 0; i < length; i++) {
      if (scanner.byteAt(column, i) < '0' || scanner.byteAt(column, i) > '9') {
        return false;
      }
    }
    return true;
  }
}
