package covtree.table.layouts;

import covtree.table.NumberParser;
import covtree.table.Units;
import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.StoredArray;
import covtree.table.columns.ColumnRole;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * DECODE's HDF5: one array for each property under /data, with three columns for a position. The
 * attributes of /meta give the unit of x and y and the size of a pixel. z is always in nanometers.
 */
final class DecodeLayout {
  private static final String POSITIONS = "xyz";

  private DecodeLayout() {}

  static boolean recognizes(ArrayGroup root) throws IOException {
    return root.group("data").has(POSITIONS, "frame_ix");
  }

  static ArrayTable table(ArrayGroup root) throws IOException {
    ArrayGroup data = root.group("data");
    int[] shape = data.array(POSITIONS).shape();
    if (shape.length != 2 || shape[1] < 2 || shape[1] > POSITIONS.length()) {
      throw FileFaults.damaged("\"data/xyz\" does not have a column for each axis");
    }
    ArrayLayouts.requireCells(data, "frame_ix", shape[0]);
    String lateralUnit = Units.symbol(root.group("meta").attribute("xy_unit"));
    ArrayTable table = new ArrayTable(shape[0]);
    for (Map.Entry<String, StoredArray> entry : new TreeMap<>(data.arrays()).entrySet()) {
      String name = entry.getKey();
      if (name.startsWith(POSITIONS) && Arrays.equals(entry.getValue().shape(), shape)) {
        for (int axis = 0; axis < shape[1]; axis++) {
          String column = POSITIONS.charAt(axis) + name.substring(POSITIONS.length());
          // The Cramer-Rao bound is a variance, and so has no unit of length.
          String unit = name.endsWith("_cr") ? "" : axis < 2 ? lateralUnit : "nm";
          table.addArray(column, unit, entry.getValue().slice(1, axis));
        }
      } else {
        table.addArray(name, "", entry.getValue());
      }
    }
    table.setAxes("x", "y", "z");
    table
        .facts()
        .role(ColumnRole.FRAME, "frame_ix")
        .role(ColumnRole.PHOTONS, "phot")
        .role(ColumnRole.PRECISION_X, "x_sig")
        .role(ColumnRole.PRECISION_Y, "y_sig")
        .role(ColumnRole.PRECISION_Z, "z_sig");
    String[] sides = root.group("meta").attribute("px_size").split(" ", -1);
    table.facts().pixelSize(number(sides[0]), number(sides[Math.min(1, sides.length - 1)]), "nm");
    return table;
  }

  private static double number(String text) {
    return NumberParser.parse(text, NumberParser.NO_MARK);
  }
}
