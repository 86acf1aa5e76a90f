package covtree.table;

/** What the first cells of one column show: whether it holds numbers, and how they are written. */
final class ColumnSample {
  private static final int FEWEST_TO_COUNT_ROWS = 4;

  private int cells;
  private int numbers;
  private int texts;
  private int wholes;
  private int steps;
  private double previous = Double.NaN;
  private int decimalPoints;
  private int decimalCommas;
  private int doubtfulCommas;
  private char provenThousands = Numbers.NO_MARK;

  /** Adds a cell and its number, which is NaN if it has none. */
  void add(String cell, double number) {
    cells++;
    if (Double.isNaN(number)) {
      texts += Numbers.isMissing(cell) ? 0 : 1;
      return;
    }
    numbers++;
    steps += number == previous + 1 && number == Math.rint(number) ? 1 : 0;
    previous = number;
    int point = cell.lastIndexOf('.');
    int comma = cell.lastIndexOf(',');
    wholes += number == Math.rint(number) ? 1 : 0;
    if (point >= 0 && comma >= 0) {
      provenThousands = point > comma ? ',' : '.';
    }
    if (point == comma) {
      return;
    }
    char last = point > comma ? '.' : ',';
    if (cell.indexOf(last) != Math.max(point, comma)) {
      provenThousands = last;
    } else if (Numbers.isAmbiguous(cell)) {
      doubtfulCommas += last == ',' ? 1 : 0;
    } else if (last == '.') {
      decimalPoints++;
    } else {
      decimalCommas++;
    }
  }

  boolean isNumeric() {
    return numbers > texts || (numbers > 0 && numbers == texts);
  }

  boolean isText() {
    return texts > numbers;
  }

  boolean isEmpty() {
    return numbers + texts == 0;
  }

  /** Whether next to no row lacks a number here, so that a row without the cell is cut short. */
  boolean isFull() {
    return numbers > 0 && cells - numbers <= Math.max(1, cells / 20);
  }

  boolean isWhole() {
    return isNumeric() && wholes == numbers;
  }

  /** Whether the column goes up in ones, as row numbers do. */
  boolean countsRows() {
    return numbers >= FEWEST_TO_COUNT_ROWS && steps == numbers - 1;
  }

  boolean hasDecimalCommas() {
    return decimalCommas > decimalPoints;
  }

  /** Whether the column has numbers like 1,234 and none that shows what its comma means. */
  boolean isDoubtful() {
    return doubtfulCommas > 0
        && decimalPoints + decimalCommas == 0
        && provenThousands == Numbers.NO_MARK;
  }

  /** The thousands mark that this column's own numbers imply, or else the table's. */
  char thousands(ColumnSample[] table, boolean semicolons) {
    if (decimalPoints != decimalCommas) {
      return hasDecimalCommas() ? '.' : ',';
    }
    int pointsOverCommas = 0;
    for (ColumnSample column : table) {
      if (column.isNumeric()) {
        if (column.provenThousands != Numbers.NO_MARK) {
          return provenThousands == Numbers.NO_MARK ? column.provenThousands : provenThousands;
        }
        pointsOverCommas += column.decimalPoints - column.decimalCommas;
      }
    }
    // Three fixed decimals would show on every number, and thousands only on the large ones.
    boolean onlyOnSome = pointsOverCommas == 0 && !semicolons && doubtfulCommas < numbers;
    return doubtfulCommas > 0 && (pointsOverCommas > 0 || onlyOnSome) ? ',' : Numbers.NO_MARK;
  }
}
