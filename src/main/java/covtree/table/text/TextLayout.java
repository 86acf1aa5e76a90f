package covtree.table.text;

import covtree.table.NumberParser;
import covtree.table.Table;
import covtree.table.Units;
import covtree.table.Wording;
import covtree.table.columns.ColumnSample;
import covtree.table.columns.Heading;
import covtree.table.columns.TableFacts;
import covtree.table.columns.TableHeader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How a text file holds its table: separator, columns, number marks and where the rows start. */
final class TextLayout {
  final char separator;
  final TableHeader header;

  /** Each column's thousands mark. */
  final char[] thousands;

  /** A row with fewer cells than this has lost some, so its cells may be in the wrong columns. */
  final int fewestCells;

  final int mostCells;

  /** The first line after the header, and the bytes that a row takes on average. */
  final SampledLine firstRow;

  final double rowBytes;

  private final HeaderFinder found;
  private final int linesAbove;
  private final int furtherHeaderRows;

  private TextLayout(LeadingLines start, HeaderFinder found, int first, TableHeader header) {
    separator = start.separator;
    this.found = found;
    this.header = header;
    firstRow = start.lines.get(first);
    SampledLine last = start.lines.get(start.lines.size() - 1);
    rowBytes =
        (last.offset + last.text.length() + 1.0 - firstRow.offset) / (start.lines.size() - first);
    linesAbove = found.index < 0 ? first : found.index;
    furtherHeaderRows = found.index < 0 ? 0 : first - found.index - 1;
    thousands = ColumnSample.thousands(header.samples, separator);
    fewestCells = fewestCells(start, header.samples);
    mostCells = found.openEnded ? Integer.MAX_VALUE : header.size();
  }

  /** Finds the header and the first row. What comments declare is added to the facts. */
  static TextLayout of(LeadingLines start, TableFacts facts) {
    HeaderFinder found = HeaderFinder.find(start);
    int first = bodyStart(start, found);
    List<SampledLine> body = start.lines.subList(first, start.lines.size());
    List<String> names = new ArrayList<>(found.names);
    while (names.size() < start.width && !found.openEnded) {
      names.add("");
    }
    for (SampledLine line : start.lines.subList(found.index + 1, first)) {
      if (HeaderFinder.isUnits(line) && !line.hashed) {
        addUnits(names, line);
      }
    }
    ColumnSample[] samples = sample(start, body, names.size(), found.openEnded);
    addUnitColumn(names, body.get(0));
    List<String> units = CommentedUnits.of(start.lines.subList(0, first), names, facts);
    TableHeader header =
        new TableHeader(names, units, samples, facts, found.mayBeTitle, found.problem);
    return new TextLayout(start, found, first, header);
  }

  private static int fewestCells(LeadingLines start, ColumnSample[] samples) {
    int fewest = 0;
    for (int column = 0; column < samples.length; column++) {
      boolean needed = samples[column].isFull() || start.separator == RowScanner.SPACES;
      fewest = needed && !samples[column].isEmpty() && column < start.width ? column + 1 : fewest;
    }
    return fewest;
  }

  /** Rows start at the first line that holds values, be they all missing. */
  private static int bodyStart(LeadingLines start, HeaderFinder found) {
    int first = found.firstRow(found.index + 1);
    for (int i = found.index + 1; i < first; i++) {
      SampledLine line = start.lines.get(i);
      boolean fullWidth = line.cells.size() == start.width;
      boolean inBody = found.index >= 0 || (fullWidth && i == first - 1 && !line.hashed);
      boolean hasValue = line.numbers > 0 && !HeaderFinder.isUnits(line);
      if ((inBody && hasValue) || (fullWidth && line.hasOnlyValues())) {
        return i;
      }
    }
    return first;
  }

  private static void addUnits(List<String> names, SampledLine units) {
    for (int column = 0; column < names.size(); column++) {
      String cell = units.cell(column);
      String unit = HeaderFinder.isBracketed(cell) ? cell.substring(1, cell.length() - 1) : cell;
      if (!NumberParser.isMissing(unit)) {
        addUnit(names, column, unit);
      }
    }
  }

  /** Imaris gives the unit of the positions in a column of its own. */
  private static void addUnitColumn(List<String> names, SampledLine row) {
    for (int column = 0; column < names.size(); column++) {
      if (names.get(column).equalsIgnoreCase("unit") && Units.isKnown(row.cell(column))) {
        for (int before = column - 1; before >= 0; before--) {
          if (Heading.of(names.get(before)).axis() == Heading.NO_AXIS) {
            break;
          }
          addUnit(names, before, row.cell(column));
        }
      }
    }
  }

  private static void addUnit(List<String> names, int column, String unit) {
    String name = names.get(column);
    if (!name.isEmpty() && Heading.of(name).unit().isEmpty()) {
      names.set(column, Table.heading(name, Units.symbol(unit)));
    }
  }

  private static ColumnSample[] sample(
      LeadingLines start, List<SampledLine> body, int columns, boolean openEnded) {
    ColumnSample[] samples = new ColumnSample[columns];
    for (int column = 0; column < columns; column++) {
      samples[column] = new ColumnSample();
      for (SampledLine line : body) {
        if (start.isData(line) && (line.filled <= columns || openEnded)) {
          samples[column].add(line.cell(column), line.value(column));
        }
      }
    }
    return samples;
  }

  /** Those of the columns for which the first rows do not say what a number like 1,234 means. */
  int[] unsettled(int[] columns) {
    int[] unsettled = new int[columns.length];
    int count = 0;
    for (int column : columns) {
      if (thousands[column] == NumberParser.NO_MARK && header.samples[column].isUnmarked()) {
        unsettled[count++] = column;
      }
    }
    return Arrays.copyOf(unsettled, count);
  }

  /** Notes what was passed over, and what had to be decided about the chosen columns. */
  void describe(int[] axes, List<String> notes) {
    if (linesAbove + furtherHeaderRows > 0) {
      notes.add(
          "The rows start on line "
              + firstRow.number
              + ", below "
              + Wording.counted(linesAbove + furtherHeaderRows + (found.index < 0 ? 0 : 1), "line")
              + " of titles, comments and headers.");
    } else if (found.index >= 0 && found.names.isEmpty()) {
      notes.add("Took the first line for a header that numbers the columns.");
    }
    if (found.openEnded) {
      notes.add("Each row is a track. Its position was read, and not its single localizations.");
    }
    for (int column : axes) {
      char mark = header.samples[column].doubtfulMark(separator);
      if (mark != NumberParser.NO_MARK) {
        notes.add(
            "Took the mark in numbers like 1"
                + mark
                + "234 in "
                + Wording.quote(header.name(column))
                + " for a "
                + (thousands[column] == mark ? "thousands" : "decimal")
                + " mark. If that is wrong, save the table with decimal points and no thousands"
                + " marks.");
      }
    }
  }
}
