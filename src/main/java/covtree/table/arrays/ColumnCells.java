package covtree.table.arrays;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one column. They may be read in any order, and are fastest in their own. */
public interface ColumnCells {
  /** A row's number, or NaN if it has none. */
  double number(int row) throws IOException;

  /** A row's text, or all the digits of an integer. Null where the number says all. */
  default @Nullable String text(int row) throws IOException {
    return null;
  }

  /** A column of text that is in memory. */
  static ColumnCells ofText(List<String> cells) {
    return new ColumnCells() {
      @Override
      public double number(int row) {
        return Double.NaN;
      }

      @Override
      public String text(int row) {
        return cells.get(row);
      }
    };
  }
}
