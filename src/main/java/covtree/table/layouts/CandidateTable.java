package covtree.table.layouts;

import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.ColumnCells;
import covtree.table.arrays.StoredArray;
import covtree.table.columns.AxisFinder;
import covtree.table.columns.Heading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The arrays of one group that have the same number of rows, and so could be a table. */
final class CandidateTable {
  /** How plainly the arrays hold positions, least first. */
  enum Evidence {
    NONE,
    /** Two or more columns, among which the user may choose. */
    COLUMNS,
    /** One matrix of two or three columns, and nothing else. */
    LONE_MATRIX,
    /** Arrays named as x and y, or a matrix named as positions. */
    NAMES
  }

  private static final Pattern POSITIONS =
      Pattern.compile(
          "(?i)xyz?|pos|locs?|pts|spatial|(position|location|locali[sz]ation|coord|coordinate|point|centroid|center|centre)s?");

  /** pandas stores the columns of each type as one matrix, with their names beside it. */
  private static final Pattern PANDAS_VALUES = Pattern.compile("(block\\d+)_values");

  final ArrayGroup group;
  final int rows;
  private final Map<String, StoredArray> arrays = new LinkedHashMap<>();

  private CandidateTable(ArrayGroup group, int rows) {
    this.group = group;
    this.rows = rows;
  }

  static List<CandidateTable> in(ArrayGroup group) throws IOException {
    Map<Integer, CandidateTable> byRows = new LinkedHashMap<>();
    boolean pandas = group.has("axis0", "block0_values", "block0_items");
    Map<String, StoredArray> arrays = pandas ? pandasColumns(group) : group.arrays();
    for (Map.Entry<String, StoredArray> entry : arrays.entrySet()) {
      int rows =
          group.records() > 1 ? group.records() : rowsOf(entry.getValue(), arrays.size() == 1);
      if (rows > 1 || (rows >= 0 && (pandas || group.records() == 1 || arrays.size() == 1))) {
        byRows
            .computeIfAbsent(rows, count -> new CandidateTable(group, count))
            .arrays
            .put(entry.getKey(), entry.getValue());
      }
    }
    return new ArrayList<>(byRows.values());
  }

  private static Map<String, StoredArray> pandasColumns(ArrayGroup group) throws IOException {
    Map<String, StoredArray> columns = new LinkedHashMap<>();
    for (Map.Entry<String, StoredArray> entry : group.arrays().entrySet()) {
      Matcher block = PANDAS_VALUES.matcher(entry.getKey());
      int[] shape = entry.getValue().shape();
      if (block.matches() && shape.length == 2 && shape[1] <= ArrayTable.MOST_COLUMNS) {
        String items = block.group(1) + "_items";
        ArrayLayouts.requireCells(group, items, shape[1]);
        ColumnCells names = group.array(items).vector();
        for (int column = 0; column < shape[1]; column++) {
          columns.put(String.valueOf(names.text(column)), entry.getValue().slice(1, column));
        }
      }
    }
    return columns;
  }

  /** The length of the axis that counts points, or -1 if the array is no table. */
  private static int rowsOf(StoredArray array, boolean alone) {
    int[] shape = array.shape();
    boolean onePoint = alone && shape.length == 2 && shape[0] == 1 && shape[1] <= 3;
    int[] axes = onePoint ? shape : Arrays.stream(shape).filter(length -> length != 1).toArray();
    if (axes.length < 2) {
      return axes.length == 0 ? 1 : axes[0];
    }
    // A few long rows are a table on its side.
    boolean turned =
        axes[0] > 1 && axes[1] > axes[0] && (axes[0] <= 3 || axes[1] > ArrayTable.WIDEST_ARRAY);
    boolean table = axes.length == 2 && axes[turned ? 0 : 1] <= ArrayTable.WIDEST_ARRAY;
    return table ? axes[turned ? 1 : 0] : -1;
  }

  private int width(StoredArray array) {
    int axis = array.axisOfLength(rows);
    return axis < 0 || array.content != StoredArray.Content.NUMBERS ? 0 : (int) array.width(axis);
  }

  private boolean hasNamedAxes() {
    List<Heading> headings = new ArrayList<>();
    arrays.forEach(
        (name, array) -> {
          if (width(array) == 1) {
            headings.add(Heading.of(name));
          }
        });
    return !AxisFinder.offers(headings).isEmpty();
  }

  /** The matrices of two or three columns that are named as positions. */
  private List<String> namedMatrices() {
    return arrays.entrySet().stream()
        .filter(entry -> POSITIONS.matcher(entry.getKey()).matches() && isMatrix(entry.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toList());
  }

  private boolean isMatrix(StoredArray array) {
    return width(array) == 2 || width(array) == 3;
  }

  Evidence evidence() {
    if (hasNamedAxes() || !namedMatrices().isEmpty()) {
      return Evidence.NAMES;
    }
    if (arrays.size() == 1 && arrays.values().stream().allMatch(this::isMatrix)) {
      return Evidence.LONE_MATRIX;
    }
    return arrays.values().stream().mapToDouble(this::width).sum() > 1
        ? Evidence.COLUMNS
        : Evidence.NONE;
  }

  /** The group's path, or the array's if there is only one. */
  String name() {
    return arrays.size() == 1 || group.path.isEmpty()
        ? group.pathOf(String.join(", ", arrays.keySet()))
        : group.path;
  }

  ArrayTable table() throws IOException {
    ArrayTable table = new ArrayTable(rows);
    List<String> matrices = hasNamedAxes() ? Collections.emptyList() : namedMatrices();
    // A lone matrix has no names for its columns, like a text file with no header.
    boolean bare = arrays.size() == 1 && matrices.isEmpty();
    arrays.forEach((name, array) -> table.addArray(bare ? "" : name, "", array));
    if (matrices.size() == 1) {
      table.setAxes(matrices.get(0) + "_1", matrices.get(0) + "_2", matrices.get(0) + "_3");
    }
    for (Map.Entry<String, StoredArray> entry : group.arrays().entrySet()) {
      // A z of the wrong length must not go without a word.
      boolean axis = Heading.of(entry.getKey()).axis() != Heading.NO_AXIS;
      if (axis && entry.getValue().cells() > 1 && entry.getValue().axisOfLength(rows) < 0) {
        table.addArray(entry.getKey(), "", entry.getValue());
      }
    }
    if (arrays.values().stream()
        .anyMatch(array -> width(array) > 1 && array.axisOfLength(rows) > 0)) {
      table
          .facts()
          .note("The array is wider than it is long, so each of its columns is taken as a point.");
    }
    return table;
  }
}
