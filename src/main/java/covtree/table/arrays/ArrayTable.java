package covtree.table.arrays;

import covtree.table.Wording;
import covtree.table.columns.ColumnRole;
import covtree.table.columns.TableFacts;
import covtree.table.rows.ColumnarTable;
import covtree.table.rows.RowBlock;
import covtree.table.rows.TypedColumn;
import covtree.task.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table whose columns are lines through stored arrays. A reader adds them one by one. */
public final class ArrayTable implements ColumnarTable {
  /** An array with more columns is an image or a spectrum. Chosen, not derived. */
  public static final int WIDEST_ARRAY = 100;

  /** All columns take this many rows in turn, so that they share pages. Chosen, not tuned. */
  static final int ROWS_PER_PASS = 512;

  /** From here on a double lacks some integers, such as Gaia's source numbers. */
  private static final double INEXACT = 0x1p53;

  /** Chosen: as many as a spreadsheet can have. */
  public static final int MOST_COLUMNS = 1 << 14;

  private static final int MOST_NAMED = 5;

  private final List<TypedColumn> columns = new ArrayList<>();
  private final List<ColumnCells> cells = new ArrayList<>();
  private final BitSet textColumns = new BitSet();
  private final List<String> leftOut = new ArrayList<>();
  private final TableFacts facts = new TableFacts();
  private final int storedRows;
  private int @Nullable [] keptRows;
  private Closeable file = () -> {};

  public ArrayTable(int rows) {
    storedRows = rows;
  }

  /** Adds a column of numbers. */
  public void addNumbers(String name, String unit, ColumnCells numbers) {
    add(TypedColumn.numbers(name, unit), numbers);
  }

  /** Adds a column of text. */
  public void addText(String name, ColumnCells text) {
    textColumns.set(columns.size());
    add(TypedColumn.text(name), text);
  }

  private void add(TypedColumn column, ColumnCells values) {
    if (columns.size() == MOST_COLUMNS) {
      throw new InputException(
          "The table has over " + MOST_COLUMNS + " columns. Save only those that you need.");
    }
    columns.add(column);
    cells.add(values);
  }

  /**
   * Adds an array as one column, or as name_1, name_2 and so on. One that cannot be a column of
   * this table is left out, with a note.
   */
  public void addArray(String name, String unit, StoredArray array) {
    int axis = array.axisOfLength(storedRows);
    double width = axis < 0 ? 0 : array.width(axis);
    if (width == 0 || width > WIDEST_ARRAY || array.content == StoredArray.Content.UNREADABLE) {
      if (array.cells() > 0) {
        leftOut.add(name);
      }
      return;
    }
    for (int column = 0; column < (int) width; column++) {
      String numbered = width == 1 || name.isEmpty() ? name : name + "_" + (column + 1);
      if (array.content == StoredArray.Content.TEXT) {
        addText(numbered, array.column(axis, column));
      } else {
        addNumbers(numbered, unit, array.column(axis, column));
      }
    }
  }

  /** Says what x, y and perhaps z are. */
  public void setAxes(String... names) {
    ColumnRole[] axes = {ColumnRole.X, ColumnRole.Y, ColumnRole.Z};
    for (int axis = 0; axis < names.length; axis++) {
      facts.role(axes[axis], names[axis]);
    }
  }

  /** Makes the table only these stored rows, which are in order. */
  public void keepRows(int[] rows) {
    keptRows = rows;
  }

  /** Ends the adding of columns. The table closes the file when it is closed itself. */
  public ArrayTable finish(Closeable source) {
    file = source;
    if (!leftOut.isEmpty()) {
      facts.note(
          "Left out " + listed(leftOut) + ", which cannot be read as one value for each row.");
    }
    return this;
  }

  /** The first few names, quoted, for a message. */
  public static String listed(List<String> names) {
    int more = names.size() - MOST_NAMED;
    return names.stream().limit(MOST_NAMED).map(Wording::quote).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  @Override
  public List<TypedColumn> columns() {
    return columns;
  }

  @Override
  public int rows() {
    return keptRows == null ? storedRows : keptRows.length;
  }

  @Override
  public TableFacts facts() {
    return facts;
  }

  @Override
  public void read(int firstRow, RowBlock block) throws IOException {
    for (int from = 0; from < block.size(); from += ROWS_PER_PASS) {
      for (int slot = 0; slot < block.width(); slot++) {
        fill(block, slot, firstRow, from, Math.min(block.size(), from + ROWS_PER_PASS));
      }
    }
  }

  private void fill(RowBlock block, int slot, int firstRow, int from, int to) throws IOException {
    ColumnCells column = cells.get(block.column(slot));
    boolean isText = textColumns.get(block.column(slot));
    double[] numbers = block.numbers(slot);
    for (int row = from; row < to; row++) {
      int stored = keptRows == null ? firstRow + row : keptRows[firstRow + row];
      numbers[row] = column.number(stored);
      if (isText || Math.abs(numbers[row]) >= INEXACT) {
        String text = column.text(stored);
        if (text != null) {
          block.setText(slot, row, text);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
