package covtree.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A result table. Columns are views of the results, so a large table costs no second copy. */
public final class Table {
  /** One named column, of numbers or of text. */
  public static final class Column {
    private final String name;
    private final IntToDoubleFunction numbers;
    private final @Nullable IntFunction<String> texts;

    private Column(String name, IntToDoubleFunction numbers, @Nullable IntFunction<String> texts) {
      this.name = name;
      this.numbers = numbers;
      this.texts = texts;
    }

    public String name() {
      return name;
    }

    public boolean isText() {
      return texts != null;
    }

    /** The row's number; NaN in a text column. */
    public double number(int row) {
      return numbers.applyAsDouble(row);
    }

    /** The row's text; empty in a column of numbers. */
    public String text(int row) {
      return texts == null ? "" : texts.apply(row);
    }
  }

  private final int rows;
  private final List<Column> columns = new ArrayList<>();

  public Table(int rows) {
    this.rows = rows;
  }

  public Table addNumbers(String name, IntToDoubleFunction numbers) {
    columns.add(new Column(name, numbers, null));
    return this;
  }

  public Table addText(String name, IntFunction<String> texts) {
    columns.add(new Column(name, row -> Double.NaN, texts));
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
