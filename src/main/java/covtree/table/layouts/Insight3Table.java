package covtree.table.layouts;

import covtree.table.Units;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.CellType;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.StoredArray;
import covtree.table.columns.ColumnRole;
import covtree.table.rows.ColumnarTable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The molecule list of Insight3 and storm-analysis. All numbers take four bytes, little-endian.
 *
 * <pre>
 * | M425 | frames | status | molecules | a record for each molecule | lists by frame, or XML |
 * </pre>
 */
public final class Insight3Table {
  public static final String SIGNATURE = "M425";

  private static final int HEADER = 16;

  /** The status of a file that was closed. */
  private static final int COMPLETE = 6;

  /** A record's fields. A c after an axis is the position corrected for drift. */
  private static final List<String> FIELDS =
      Arrays.asList(
          "x y xc yc height area width phi aspect background intensity category iterations frame length link z zc"
              .split(" ", -1));

  private Insight3Table() {}

  public static ColumnarTable open(File file) throws IOException {
    return FileBytes.open(file, Insight3Table::read);
  }

  private static ColumnarTable read(FileBytes bytes) throws IOException {
    ByteBuffer header = bytes.read(0, HEADER);
    if (header.getInt(8) != COMPLETE) {
      throw FileFaults.damaged("the program that wrote it did not finish");
    }
    int[] rows = {FileFaults.count(header.getInt(12))};
    long[] stride = {(long) Float.BYTES * FIELDS.size()};
    bytes.require(HEADER + (double) rows[0] * (double) stride[0]);
    ArrayTable table = new ArrayTable(rows[0]);
    for (int field = 0; field < FIELDS.size(); field++) {
      String name = FIELDS.get(field);
      boolean whole = field >= FIELDS.indexOf("category") && field <= FIELDS.indexOf("link");
      CellType type =
          new CellType(whole ? CellType.Kind.SIGNED : CellType.Kind.FLOAT, Float.BYTES, false);
      String unit = name.matches("[xy]c?") ? Units.PIXEL : name.matches("zc?|width") ? "nm" : "";
      table.addArray(
          name,
          unit,
          StoredArray.packed(bytes, type, HEADER + (long) Float.BYTES * field, rows, stride));
    }
    table.setAxes("xc", "yc", "zc");
    table.facts().role(ColumnRole.FRAME, "frame").role(ColumnRole.CHANNEL, "category");
    return table.finish(bytes);
  }
}
