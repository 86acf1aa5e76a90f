package covtree.table.text;

import covtree.table.SpreadsheetText;
import covtree.table.Units;
import covtree.table.columns.AxisFinder;
import covtree.table.columns.Heading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the line that names a file's columns, among titles, comments and further header rows. */
final class HeaderFinder {
  /** Settings above a header can look like rows. More than this many are rows. */
  private static final int MOST_ROWS_ABOVE = 30;

  private static final Pattern RULE = Pattern.compile("[-=][-=+|,;\\s]*");

  /** The names found; none for bare columns. */
  List<String> names = Collections.emptyList();

  /** The index of the header's line, or -1. */
  int index = -1;

  boolean mayBeTitle;
  boolean openEnded;

  /** Why the names were not believed, or empty. */
  String problem = "";

  private final LeadingLines start;
  private final List<SampledLine> lines;

  private HeaderFinder(LeadingLines start) {
    this.start = start;
    lines = start.lines;
  }

  static HeaderFinder find(LeadingLines start) {
    HeaderFinder finder = new HeaderFinder(start);
    finder.search();
    return finder;
  }

  private void search() {
    DeclaredColumns declared = DeclaredColumns.find(start);
    if (!declared.names.isEmpty()) {
      names = declared.names;
      index = declared.lastLine;
      openEnded = declared.openEnded;
    } else if (!findWithAxes()) {
      findWithoutAxes();
    }
  }

  /** The index of the first full row of data at or after a line; the line count if none. */
  int firstRow(int from) {
    int i = from;
    while (i < lines.size()
        && !(start.isData(lines.get(i)) && lines.get(i).cells.size() == start.width)) {
      i++;
    }
    return i;
  }

  /** Of the lines that name x and y, takes the first, unless a later one fits the rows better. */
  private boolean findWithAxes() {
    int rowsAbove = 0;
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < lines.size() && rowsAbove <= MOST_ROWS_ABOVE; i++) {
      SampledLine line = lines.get(i);
      if (start.isData(line) && index >= 0 && i >= firstRow(index + 1)) {
        break;
      }
      rowsAbove += start.isData(line) ? 1 : 0;
      boolean mayBeHeader = line.filled - line.numbers >= (start.isData(line) ? 2 : 1);
      int next = mayBeHeader ? firstRow(i + 1) : lines.size();
      if (next == lines.size() || (line.hashed && rowsAbove > 0)) {
        continue;
      }
      for (List<String> reading : readings(line)) {
        List<String> fitted = fit(reading, lines.get(next));
        int penalty = (reading.size() == start.width ? 0 : 2) + (line.hashed ? 1 : 0);
        if (penalty < lowest && namesAxes(fitted, next)) {
          lowest = penalty;
          names = fitted;
          index = i;
        }
      }
    }
    return index >= 0;
  }

  private void findWithoutAxes() {
    int first = firstRow(0);
    for (int i = lastCandidate(first); i >= 0; i--) {
      SampledLine line = lines.get(i);
      List<String> reading = readings(line).get(0);
      // Only a column of row numbers, which comes first, goes without a name.
      boolean full = reading.lastIndexOf("") <= 0 && line.numbers == 0;
      if (full && reading.size() == start.width && !isUnits(line) && !line.hasOnlyValues()) {
        names = reading;
        index = i;
        mayBeTitle = (line.hashed || start.separator == RowScanner.SPACES) && !hasAxis(reading);
        return;
      }
      if (!line.hashed && !AxisFinder.offers(headings(reading)).isEmpty()) {
        problem =
            "The header on line "
                + line.number
                + " has "
                + reading.size()
                + " names, but the rows have "
                + start.width
                + " cells.";
        return;
      }
    }
    int second = firstRow(first + 1);
    if (second < lines.size() && numbersColumns(lines.get(first), lines.get(second))) {
      index = first;
    }
  }

  /** Passes over a rule of dashes above the first row, and VizieR's line of units above that. */
  private int lastCandidate(int firstRow) {
    int i = firstRow - 1;
    if (i < 1 || !RULE.matcher(lines.get(i).text).matches()) {
      return i;
    }
    SampledLine above = lines.get(Math.max(0, i - 2));
    boolean unitsBetween =
        i > 1
            && start.separator != RowScanner.SPACES
            && !above.hashed
            && above.filled == start.width
            && !RULE.matcher(above.text).matches();
    return i - (unitsBetween ? 2 : 1);
  }

  /** Whether a line is the 0,1,2 that pandas writes above unnamed columns of fractions. */
  private static boolean numbersColumns(SampledLine line, SampledLine next) {
    int skipped = line.cell(0).isEmpty() ? 1 : 0;
    for (int cell = skipped; cell < line.filled; cell++) {
      if (!line.cell(cell).equals(Integer.toString(cell - skipped))
          || next.cell(cell).indexOf('.') < 0) {
        return false;
      }
    }
    return true;
  }

  /** The ways to cut a line into names: a header need not use the separator of the rows. */
  private List<List<String>> readings(SampledLine line) {
    // A spreadsheet that took the whole header for one cell has put it in quotes.
    String text = line.filled == 1 && line.startsQuoted ? line.cell(0) : line.text;
    text = text.replaceFirst("^(#+|//|% )", "");
    List<List<String>> readings = new ArrayList<>();
    boolean unchanged = text.equals(line.text);
    readings.add(
        tidy(unchanged ? line.cells : RowScanner.split(text, start.separator), start.separator));
    if (readings.get(0).size() != start.width) {
      for (char separator : LeadingLines.SEPARATORS) {
        readings.add(tidy(RowScanner.split(text, separator), separator));
      }
      readings.add(tidy(RowScanner.split(text.trim().replaceAll("\\s{2,}", "\t"), '\t'), '\t'));
      readings.subList(1, readings.size()).removeIf(reading -> reading.size() != start.width);
    }
    return readings;
  }

  /** Where spaces separate, a unit in brackets belongs to the name before it. */
  private static List<String> tidy(List<String> cells, char separator) {
    List<String> names = new ArrayList<>();
    for (String cell : cells) {
      int last = names.size() - 1;
      if (separator == RowScanner.SPACES && last >= 0 && isBracketed(cell)) {
        names.set(last, names.get(last) + " " + cell);
      } else {
        names.add(SpreadsheetText.unguard(cell.trim()));
      }
    }
    return names;
  }

  /** The names lined up with the cells of a row; none if they cannot be. */
  private List<String> fit(List<String> reading, SampledLine row) {
    if (reading.size() == start.width) {
      return reading;
    }
    // R writes no name above its row names.
    boolean rowNames =
        row.startsQuoted || (row.cell(0).equals("1") && hasAxis(reading.subList(0, 1)));
    if (reading.size() + 1 == start.width && row.filled == start.width && rowNames) {
      List<String> shifted = new ArrayList<>(reading);
      shifted.add(0, "");
      return shifted;
    }
    boolean emptyCellsAtEnd = start.separator != RowScanner.SPACES && reading.size() >= row.filled;
    return emptyCellsAtEnd ? reading : Collections.emptyList();
  }

  /** Whether the names offer an x and a y that have a number in one of the rows below. */
  private boolean namesAxes(List<String> reading, int firstRow) {
    for (AxisFinder.Offer offer : AxisFinder.offers(headings(reading))) {
      for (SampledLine row : lines.subList(firstRow, lines.size())) {
        if (row.hasValue(offer.columns[0]) && row.hasValue(offer.columns[1])) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasAxis(List<String> names) {
    for (Heading heading : headings(names)) {
      if (heading.axis() != Heading.NO_AXIS) {
        return true;
      }
    }
    return false;
  }

  private static List<Heading> headings(List<String> names) {
    List<Heading> headings = new ArrayList<>();
    for (String name : names) {
      headings.add(Heading.of(name));
    }
    return headings;
  }

  /** Whether a line gives the columns' units, as the last of TrackMate's header rows does. */
  static boolean isUnits(SampledLine line) {
    int units = 0;
    for (String cell : line.cells) {
      units += isBracketed(cell) || Units.isKnown(cell) ? 1 : 0;
    }
    return units > 1 && line.numbers < 2;
  }

  static boolean isBracketed(String cell) {
    return (cell.startsWith("(") && cell.endsWith(")"))
        || (cell.startsWith("[") && cell.endsWith("]"));
  }
}
