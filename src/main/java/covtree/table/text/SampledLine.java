package covtree.table.text;

import covtree.table.NumberParser;
import covtree.table.Sexagesimal;
import java.util.BitSet;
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

  /** Cells such as 10:02:24 that are no time of day: they come in pairs, or below an RA. */
  private final BitSet angles = new BitSet();

  /** How many cells are numbers or angles. */
  final int numbers;

  /**
   * Takes the row that the scanner has just scanned.
   *
   * @param expectAngles whether a line above names a right ascension
   */
  SampledLine(RowScanner scanner, int offset, int end, int number, boolean expectAngles) {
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
    boolean previous = false;
    for (int cell = 0; cell < values.length; cell++) {
      boolean angle = Double.isNaN(values[cell]) && Sexagesimal.matches(cells.get(cell));
      if (angle && previous) {
        angles.set(cell - 1, cell + 1);
      }
      angles.set(cell, angles.get(cell) || (angle && expectAngles));
      previous = angle;
    }
    numbers = found + angles.cardinality();
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  boolean isAngle(int index) {
    return angles.get(index);
  }

  /** Whether a cell is a number or an angle. */
  boolean hasValue(int index) {
    return !Double.isNaN(value(index)) || isAngle(index);
  }

  double value(int index) {
    return index < values.length ? values[index] : Double.NaN;
  }

  /** Whether every cell is a number or a missing one, as in a row of data and not in a header. */
  boolean hasOnlyValues() {
    boolean dashes = true;
    for (int cell = 0; cell < filled; cell++) {
      if (!hasValue(cell) && !NumberParser.isMissing(cells.get(cell))) {
        return false;
      }
      dashes &= cells.get(cell).replace("-", "").isEmpty();
    }
    return !dashes;
  }
}
