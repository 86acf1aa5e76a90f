package covtree.table.text;

import covtree.table.NumberParser;
import java.util.List;

/** One row near the start of a file, cut up with one guess at the separator. */
final class SampledLine {
  final int offset;

  /** Counted from 1. */
  final int number;

  final String text;
  final List<String> cells;
  final double[] values;

  /** The cells up to the last one that is not empty. */
  final int filled;

  final boolean hashed;
  final boolean startsQuoted;

  /** How many cells are numbers. */
  final int numbers;

  /** Takes the row that the scanner has just scanned. */
  SampledLine(RowScanner scanner, int offset, int end, int number) {
    this.offset = offset;
    this.number = number;
    text = scanner.decode(offset, end).trim();
    cells = scanner.texts();
    filled = scanner.filled();
    hashed = scanner.startsWithHash();
    startsQuoted = scanner.isQuoted(0);
    values = new double[cells.size()];
    int found = 0;
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = scanner.number(cell, NumberParser.NO_MARK);
      found += Double.isNaN(values[cell]) ? 0 : 1;
    }
    numbers = found;
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  double value(int index) {
    return index < values.length ? values[index] : Double.NaN;
  }

  /** Whether every cell is a number or a missing one, as in a row of data and not in a header. */
  boolean hasOnlyValues() {
    boolean dashes = true;
    for (int cell = 0; cell < filled; cell++) {
      if (Double.isNaN(values[cell]) && !NumberParser.isMissing(cells.get(cell))) {
        return false;
      }
      dashes &= cells.get(cell).replace("-", "").isEmpty();
    }
    return !dashes;
  }
}
