package covtree.table;

import covtree.geometry.PointSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The points of one input, all finite and in one unit, with the columns that were asked for. */
public final class PointTable {
  static final String[] AXES = {"x", "y", "z"};

  private final PointSet points;
  private final String unit;
  private final int @Nullable [] sourceRows;
  private final Map<String, Values> columns;
  private final List<String> notes;

  PointTable(
      PointSet points,
      String unit,
      int @Nullable [] sourceRows,
      Map<String, Values> columns,
      List<String> notes) {
    this.points = points;
    this.unit = unit;
    this.sourceRows = sourceRows;
    this.columns = columns;
    this.notes = Collections.unmodifiableList(notes);
  }

  /** At least one point, in two or three dimensions. */
  public PointSet points() {
    return points;
  }

  /** The unit of every axis, such as "nm", "µm" or "pixel"; empty if unknown. */
  public String unit() {
    return unit;
  }

  /** Each point's frame, always finite, or null if the table has no frames. */
  public double @Nullable [] frames() {
    return columns.containsKey("frame") ? column("frame").numbers() : null;
  }

  /** The heading of the frame column; empty if there is none. */
  public String frameColumn() {
    return "";
  }

  /** The heading of the channel column; empty if there is none. It is read only if asked for. */
  public String channelColumn() {
    return "";
  }

  /** The point's row among the input's data rows, counted from 0, skipped rows included. */
  public int sourceRow(int point) {
    return sourceRows == null ? point : sourceRows[point];
  }

  /** An extra column, by the very text that it was asked for with. */
  public Values column(String asked) {
    Values values = columns.get(asked);
    if (values == null) {
      throw new IllegalStateException("The column " + asked + " was not asked for.");
    }
    return values;
  }

  /** Lines for the user: the columns taken and the rows skipped. */
  public List<String> notes() {
    return notes;
  }

  /** A result table with a row per point, which starts with the coordinates. */
  public Table startTable() {
    return startTable(points, unit);
  }

  /** A result table that starts with {@code x [unit]}, {@code y [unit]} and, in 3D, z. */
  public static Table startTable(PointSet points, String unit) {
    Table table = new Table(points.size());
    for (int i = 0; i < points.dimensions(); i++) {
      int axis = i;
      table.addNumbers(Table.heading(AXES[axis], unit), point -> points.get(point, axis));
    }
    return table;
  }
}
