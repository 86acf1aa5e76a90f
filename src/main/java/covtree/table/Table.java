package covtree.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A result table. Columns are views of the results, so a large table costs no second copy. Several
 * threads may read them at once.
 */
public final class Table {
  /** One named column, whose cells are numbers or text. */
  public static final class Column {
    private final String name;
    private final IntPredicate isText;
    private final IntToDoubleFunction numbers;
    private final IntFunction<String> texts;

    private Column(
        String name, IntPredicate isText, IntToDoubleFunction numbers, IntFunction<String> texts) {
      this.name = name;
      this.isText = isText;
      this.numbers = numbers;
      this.texts = texts;
    }

    public String name() {
      return name;
    }

    public boolean isText(int row) {
      return isText.test(row);
    }

    /** The row's number; NaN for text. */
    public double number(int row) {
      return numbers.applyAsDouble(row);
    }

    /** The row's text; empty for a number. */
    public String text(int row) {
      return isText(row) ? texts.apply(row) : "";
    }
  }

  private final int rows;
  private final List<Column> columns = new ArrayList<>();

  public Table(int rows) {
    this.rows = rows;
  }

  public Table addNumbers(String name, IntToDoubleFunction numbers) {
    return addMixed(name, row -> false, numbers, row -> "");
  }

  public Table addText(String name, IntFunction<String> texts) {
    return addMixed(name, row -> true, row -> Double.NaN, texts);
  }

  /** Adds a column that holds text in some rows and numbers in the others. */
  public Table addMixed(
      String name, IntPredicate isText, IntToDoubleFunction numbers, IntFunction<String> texts) {
    columns.add(new Column(name, isText, numbers, texts));
    return this;
  }

  /** A heading such as {@code x [nm]}, or the bare name if the unit is empty. */
  public static String heading(String name, String unit) {
    return unit.isEmpty() ? name : name + " [" + unit + "]";
  }

  public int rows() {
    return rows;
  }

  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }
}
