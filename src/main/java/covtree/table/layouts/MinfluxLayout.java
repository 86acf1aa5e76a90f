package covtree.table.layouts;

import covtree.table.PointTable;
import covtree.table.Wording;
import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.ColumnCells;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.StoredArray;
import covtree.table.columns.ColumnRole;
import covtree.task.Memory;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * MINFLUX localizations. The microscope narrows in on a molecule in several iterations, and only
 * the last gives its position. For n rows, the files hold:
 *
 * <pre>
 * Imspector before 2024   loc: n x iterations x 3, in meters; vld; tid. Fields that change with
 *                         the iteration may be inside a record or struct named itr.
 * Imspector from 2024     loc: n x 3, in meters, with a row for every iteration; vld; fnl; itr; tid
 * Published, reduced      pos: n x 3, in nanometers, already chosen; id; efo
 * </pre>
 */
final class MinfluxLayout {
  private static final String ITERATIONS = "itr";
  private static final double NANOMETRES_PER_METRE = 1e9;

  /** The first positions tell the unit of a reduced file. Chosen, not tuned. */
  private static final int SAMPLED_ROWS = 100;

  /** Derived: no field of view is as wide as this in meters, or as narrow in nanometers. */
  private static final double METRES_BELOW = 1e-2;

  private MinfluxLayout() {}

  static boolean recognizes(ArrayGroup group) throws IOException {
    boolean flagged = group.has("vld") || group.has("tid", "efo") || group.has("efo", "cfr");
    return (flagged && arrays(group).containsKey("loc")) || group.has("pos", "id", "efo");
  }

  /** The arrays by their own names, whether inside itr or not. */
  private static Map<String, StoredArray> arrays(ArrayGroup group) throws IOException {
    Map<String, StoredArray> arrays = new LinkedHashMap<>();
    group.arrays().forEach((name, array) -> arrays.put(name.replaceFirst("^itr_", ""), array));
    arrays.putAll(group.group(ITERATIONS).arrays());
    return arrays;
  }

  static ArrayTable table(ArrayGroup group) throws IOException {
    Map<String, StoredArray> arrays = arrays(group);
    boolean reduced = !arrays.containsKey("loc");
    StoredArray all = Objects.requireNonNull(arrays.remove(reduced ? "pos" : "loc"));
    int[] shape = all.shape();
    int axes = shape.length == 2 || shape.length == 3 ? shape[shape.length - 1] : 0;
    int iterations = shape.length == 3 ? shape[1] : 1;
    if (axes < 2 || axes > 3 || iterations < 1 || all.content != StoredArray.Content.NUMBERS) {
      throw FileFaults.damaged("its MINFLUX positions do not have a column for each axis");
    }
    if (!reduced && !group.has("vld") && (iterations > 1 || group.has("fnl"))) {
      throw FileFaults.damaged("it lacks \"vld\", which marks the valid localizations");
    }
    int rows = shape[0];
    StoredArray positions = shape.length == 3 ? all.slice(1, iterations - 1) : all;
    double scale = reduced && !isInMetres(positions, rows) ? 1 : NANOMETRES_PER_METRE;
    ArrayTable table = new ArrayTable(rows);
    for (int axis = 0; axis < axes; axis++) {
      ColumnCells cells = positions.column(0, axis);
      table.addNumbers(PointTable.AXES.get(axis), "nm", row -> cells.number(row) * scale);
    }
    arrays.forEach(
        (name, array) -> {
          int[] own = array.shape();
          boolean iterated =
              shape.length == 3 && own.length > 1 && own[0] == rows && own[1] == iterations;
          table.addArray(name, "", iterated ? array.slice(1, iterations - 1) : array);
        });
    table.setAxes("x", "y", "z");
    table.facts().role(ColumnRole.TRACE, reduced ? "id" : "tid").role(ColumnRole.PHOTONS, "eco");
    if (!reduced) {
      keepValidAndFinal(table, arrays, shape.length == 2);
    }
    return table;
  }

  private static boolean isInMetres(StoredArray positions, int rows) throws IOException {
    ColumnCells x = positions.column(0, 0);
    boolean small = false;
    for (int row = 0; row < Math.min(rows, SAMPLED_ROWS); row++) {
      if (Math.abs(x.number(row)) >= METRES_BELOW) {
        return false;
      }
      small |= Math.abs(x.number(row)) > 0;
    }
    return small;
  }

  private static void keepValidAndFinal(
      ArrayTable table, Map<String, StoredArray> arrays, boolean rowPerIteration)
      throws IOException {
    int rows = table.rows();
    ColumnCells valid = flags(arrays, "vld", rows);
    ColumnCells last = flags(arrays, "fnl", rows);
    if (rowPerIteration && !arrays.containsKey("fnl") && arrays.containsKey(ITERATIONS)) {
      last = isHighest(flags(arrays, ITERATIONS, rows), rows);
    }
    Memory.require(rows / 4.0, "Choosing among " + rows + " rows", "Split the file");
    BitSet kept = new BitSet();
    int invalid = 0;
    for (int row = 0; row < rows; row++) {
      if (valid.number(row) == 0) {
        invalid++;
      } else if (last.number(row) != 0) {
        kept.set(row);
      }
    }
    int count = kept.cardinality();
    Memory.require(2.0 * Integer.BYTES * count, "A table of " + count + " rows", "Split the file");
    table.keepRows(kept.stream().toArray());
    int early = rows - invalid - count;
    table
        .facts()
        .note(
            "Took the last iteration of each valid MINFLUX localization."
                + (invalid > 0 ? " Left out " + Wording.counted(invalid, "invalid row") + "." : "")
                + (early > 0
                    ? " Left out " + Wording.counted(early, "earlier iteration") + "."
                    : ""));
  }

  /** A flag that the file lacks is set in every row. */
  private static ColumnCells flags(Map<String, StoredArray> arrays, String name, int rows) {
    StoredArray array = arrays.get(name);
    if (array == null) {
      return row -> 1;
    }
    if (array.cells() != rows
        || array.axisOfLength(rows) < 0
        || array.content != StoredArray.Content.NUMBERS) {
      throw ArrayLayouts.unequal(name);
    }
    return array.vector();
  }

  private static ColumnCells isHighest(ColumnCells iteration, int rows) throws IOException {
    double highest = 0;
    for (int row = 0; row < rows; row++) {
      highest = Math.max(highest, iteration.number(row));
    }
    double last = highest;
    return row -> iteration.number(row) == last ? 1 : 0;
  }
}
