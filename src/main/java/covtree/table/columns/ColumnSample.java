package covtree.table.columns;

import covtree.table.NumberParser;
import covtree.table.Sexagesimal;

/** What the first cells of one column show: whether it holds numbers, and how they are written. */
public final class ColumnSample {
  private static final int FEWEST_TO_COUNT_ROWS = 4;

  private int cells;
  private int numbers;
  private int texts;
  private int angles;
  private int wholes;
  private int steps;
  private int descents;
  private String firstText = "";
  private double previous = Double.NaN;
  private int decimalPoints;
  private int decimalCommas;
  private int doubtfulPoints;
  private int doubtfulCommas;
  private char provenThousands = NumberParser.NO_MARK;

  /** Adds a cell and its number, which is NaN if it has none. */
  public void add(String cell, double number) {
    cells++;
    if (Double.isNaN(number)) {
      texts += NumberParser.isMissing(cell) ? 0 : 1;
      angles += Sexagesimal.matches(cell) ? 1 : 0;
      firstText = firstText.isEmpty() ? cell : firstText;
      return;
    }
    numbers++;
    steps += number == previous + 1 && number == Math.rint(number) ? 1 : 0;
    descents += number < previous ? 1 : 0;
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
    } else if (NumberParser.isAmbiguous(cell)) {
      doubtfulPoints += last == '.' ? 1 : 0;
      doubtfulCommas += last == ',' ? 1 : 0;
    } else if (last == '.') {
      decimalPoints++;
    } else {
      decimalCommas++;
    }
  }

  public boolean isNumeric() {
    return numbers > 0 && numbers >= texts;
  }

  public boolean hasNumbers() {
    return numbers > 0;
  }

  public boolean isText() {
    return texts > numbers;
  }

  /** Whether most cells are angles such as 10:02:24. */
  public boolean isSexagesimal() {
    return 2 * angles > numbers + texts;
  }

  /** The first cell that is neither a number nor empty, or empty text. */
  String firstText() {
    return firstText;
  }

  public boolean isEmpty() {
    return numbers + texts == 0;
  }

  /** Whether next to no row lacks a number here, so that a row without the cell is cut short. */
  public boolean isFull() {
    return numbers > 0 && cells - numbers <= Math.max(1, cells / 20);
  }

  boolean isWhole() {
    return isNumeric() && wholes == numbers;
  }

  /** Whether the column goes up in ones, as row numbers do. */
  boolean countsRows() {
    return numbers >= FEWEST_TO_COUNT_ROWS && steps == numbers - 1;
  }

  /** Whether the column holds whole numbers that never go down, as frames do. */
  boolean isSortedAndWhole() {
    return numbers >= FEWEST_TO_COUNT_ROWS && descents == 0 && isWhole();
  }

  /** Whether no number so far has a point or a comma, so that nothing says what one would mean. */
  public boolean isUnmarked() {
    return decimalPoints + decimalCommas + doubtfulPoints + doubtfulCommas == 0
        && provenThousands == NumberParser.NO_MARK;
  }

  /** The mark of numbers like 1,234, if it is in real doubt and no other number explains it. */
  public char doubtfulMark(char separator) {
    if (decimalPoints + decimalCommas > 0 || provenThousands != NumberParser.NO_MARK) {
      return NumberParser.NO_MARK;
    }
    // Semicolons come from the places that write 1.234 for a thousand and more.
    boolean pointInDoubt = separator == ';' && doubtfulPoints > 0 && doubtfulPoints < numbers;
    return doubtfulCommas > 0 ? ',' : pointInDoubt ? '.' : NumberParser.NO_MARK;
  }

  /** Each column's thousands mark: the one that its own numbers imply, or else the table's. */
  public static char[] thousands(ColumnSample[] table, char separator) {
    char proven = NumberParser.NO_MARK;
    int pointsOverCommas = 0;
    for (ColumnSample column : table) {
      if (column.isNumeric()) {
        proven = proven == NumberParser.NO_MARK ? column.provenThousands : proven;
        pointsOverCommas += column.decimalPoints - column.decimalCommas;
      }
    }
    char[] marks = new char[table.length];
    for (int i = 0; i < table.length; i++) {
      marks[i] = table[i].thousands(proven, pointsOverCommas, separator);
    }
    return marks;
  }

  private char thousands(char provenInTable, int pointsOverCommas, char separator) {
    if (decimalPoints != decimalCommas) {
      return decimalCommas > decimalPoints ? '.' : ',';
    }
    if (provenInTable != NumberParser.NO_MARK) {
      return provenThousands == NumberParser.NO_MARK ? provenInTable : provenThousands;
    }
    // Three fixed decimals would show on every number, and thousands only on the large ones.
    if (pointsOverCommas < 0) {
      return doubtfulPoints < numbers ? '.' : NumberParser.NO_MARK;
    }
    boolean onlyOnSome = separator == ',' && doubtfulCommas < numbers;
    return pointsOverCommas > 0 || onlyOnSome ? ',' : NumberParser.NO_MARK;
  }
}
