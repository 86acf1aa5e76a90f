package covtree.table;

import covtree.geometry.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The points of one input, all finite and in one unit, with the columns that were asked for. */
public final class PointTable {
  /** The names of the axes. */
  public static final List<String> AXES =
      Collections.unmodifiableList(Arrays.asList("x", "y", "z"));

  private final PointSet points;
  private final String unit;
  private final SourceRows sourceRows;
  private final PointColumns columns;
  private final List<String> notes;

  public PointTable(
      PointSet points,
      String unit,
      SourceRows sourceRows,
      PointColumns columns,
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

  /**
   * Each point's frame, or null if the table has none. A point whose cell holds no number has the
   * frame of the point before it.
   */
  public double @Nullable [] frames() {
    return columns.frames;
  }

  /** The heading of the channel column; empty if there is none. It is read only if asked for. */
  public String channelColumn() {
    return columns.channel;
  }

  /** The headings of the input, some perhaps empty. */
  public List<String> headings() {
    return columns.headings;
  }

  /** How many data rows the input has, whether they give a point or not. */
  public int rowsRead() {
    return sourceRows.rows();
  }

  /** The point's row among the input's data rows, counted from 0, skipped rows included. */
  public int sourceRow(int point) {
    return sourceRows.rowOf(point);
  }

  /** An extra column, by the very text that it was asked for with. */
  public Values column(String asked) {
    Values values = columns.asked.get(asked);
    if (values == null) {
      throw new IllegalStateException("The column " + asked + " was not asked for.");
    }
    return values;
  }

  /** Lines for the user: the columns taken and the rows skipped. */
  public List<String> notes() {
    return notes;
  }

  /** A sentence on the range of each coordinate and of the frames. */
  public String describeRanges() {
    List<String> ranges = new ArrayList<>();
    for (int axis = 0; axis < points.dimensions(); axis++) {
      ranges.add(AXES.get(axis) + range(points.coordinates(), axis, points.dimensions()));
    }
    if (columns.frames != null) {
      ranges.add("frame" + range(columns.frames, 0, 1));
    }
    return "Ranges: " + String.join(", ", ranges) + ".";
  }

  private static String range(double[] values, int first, int stride) {
    double lowest = values[first];
    double highest = lowest;
    for (int i = first; i < values.length; i += stride) {
      lowest = Math.min(lowest, values[i]);
      highest = Math.max(highest, values[i]);
    }
    return " from " + ShortestDecimal.toString(lowest) + " to " + ShortestDecimal.toString(highest);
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
      table.addNumbers(Table.heading(AXES.get(axis), unit), point -> points.get(point, axis));
    }
    return table;
  }

  /**
   * All that was read: coordinates, {@code frame}, {@code channel}, then the other columns. One
   * that a reader could mistake for those is headed "unused", so that the table reads back as it
   * is.
   */
  public Table toTable() {
    Table table = startTable();
    columns.exported.forEach((heading, values) -> values.addTo(table, heading));
    return table;
  }
}
