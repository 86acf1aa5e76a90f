package covtree.table;

import covtree.geometry.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The points of one input, all finite and in one unit, with the columns that were asked for. */
public final class PointTable {
  /** The names of the axes. */
  public static final List<String> AXES =
      Collections.unmodifiableList(Arrays.asList("x", "y", "z"));

  private final PointSet points;
  private final String unit;
  private final SourceRows sourceRows;
  final PointColumns columns;
  private final ColumnPreview preview;
  private final List<String> notes;

  public PointTable(
      PointSet points,
      String unit,
      SourceRows sourceRows,
      PointColumns columns,
      ColumnPreview preview,
      List<String> notes) {
    this.points = points;
    this.unit = unit;
    this.sourceRows = sourceRows;
    this.columns = columns;
    this.preview = preview;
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

  /** Null unless a precision was asked for, and with "auto" also if the table has none. */
  public @Nullable Precision precision() {
    return columns.precision;
  }

  /**
   * Numbers each point's trace from 0, in the order of first appearance, with -1 where its cell is
   * empty. It is worked out on each call. Null if no trace column was asked for or found.
   */
  public int @Nullable [] traces() {
    return columns.traces == null ? null : columns.traces.identifiers();
  }

  /** The heading of the column that {@link #traces} come from, or empty text. */
  public String traceColumn() {
    return columns.traces == null ? "" : columns.traces.name();
  }

  /** Each point's photon count, NaN where it has none. Null if none was asked for or found. */
  public double @Nullable [] photons() {
    return columns.photons == null ? null : columns.photons.numbers();
  }

  /** What the table's header offers, asked for or not, such as a precision to hint at. */
  public ColumnPreview preview() {
    return preview;
  }

  /** Whether x and y were read as a longitude and a latitude. With no unit they are degrees. */
  public SkyFrame skyFrame() {
    return columns.projected ? SkyFrame.NONE : preview.skyFrame();
  }

  /** Whether x and y lie on a plane that the sky was projected onto. */
  public boolean isProjected() {
    return columns.projected;
  }

  /** The keywords of the file's header, such as FITS's RADESYS. */
  public Map<String, String> keywords() {
    return columns.keywords;
  }

  /** The keywords of one coordinate's column, such as FITS's TCRVL. */
  public Map<String, String> axisKeywords(int axis) {
    return columns.axisKeywords.get(axis);
  }

  /** What the file's numbers on one axis were multiplied by, to bring them into {@link #unit}. */
  public double axisScale(int axis) {
    return columns.axisScales[axis];
  }

  /**
   * The same rows on a plane that the sky was projected onto. A precision is not converted.
   *
   * @param planeKeywords for x and y: how that plane lies on the sky
   */
  public PointTable projected(
      PointSet moved, String movedUnit, List<Map<String, String>> planeKeywords) {
    PointColumns same = columns.map(UnaryOperator.identity());
    same.frames = columns.frames;
    same.precision = columns.precision;
    same.traces = columns.traces;
    same.photons = columns.photons;
    same.projected = true;
    same.axisScales = columns.axisScales.clone();
    for (int axis = 0; axis < 2; axis++) {
      same.axisKeywords.set(axis, planeKeywords.get(axis));
      same.axisScales[axis] = 1;
    }
    return new PointTable(moved, movedUnit, sourceRows, same, preview, notes);
  }

  /** Some of the points, given in rising order, with all that is known of them. */
  public PointTable keep(int[] kept) {
    int dimensions = points.dimensions();
    double[] coordinates = new double[kept.length * dimensions];
    Arrays.setAll(coordinates, i -> points.get(kept[i / dimensions], i % dimensions));
    PointTable part =
        select(kept, new PointSet(dimensions, coordinates), values -> values.select(kept));
    part.columns.precision = columns.precision == null ? null : columns.precision.select(kept);
    part.columns.traces = columns.traces == null ? null : columns.traces.select(kept);
    part.columns.photons = columns.photons == null ? null : columns.photons.select(kept);
    return part;
  }

  /**
   * Some of the points at other positions, with no precision, traces or photons.
   *
   * @param kept in rising order
   * @param cells gives a column's cells for those points
   */
  public PointTable select(int[] kept, PointSet moved, UnaryOperator<ColumnValues> cells) {
    PointColumns chosen = columns.map(cells);
    double[] frames = columns.frames;
    chosen.frames =
        frames == null ? null : Arrays.stream(kept).mapToDouble(point -> frames[point]).toArray();
    BitSet skipped = new BitSet();
    skipped.set(0, rowsRead());
    Arrays.stream(kept).forEach(point -> skipped.clear(sourceRow(point)));
    return new PointTable(moved, unit, new SourceRows(rowsRead(), skipped), chosen, preview, notes);
  }

  /** The channel column; null if there is none, or the request was not for export. */
  public @Nullable ColumnValues channels() {
    return columns.channel.isEmpty() ? null : columns.exported.get("channel");
  }

  /** The least coordinate on an axis. It is worked out on each call. */
  public double lowest(int axis) {
    return range(points.coordinates(), axis, points.dimensions())[0];
  }

  /** The greatest coordinate on an axis. It is worked out on each call. */
  public double highest(int axis) {
    return range(points.coordinates(), axis, points.dimensions())[1];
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
  public ColumnValues column(String asked) {
    ColumnValues values = columns.asked.get(asked);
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
      ranges.add(AXES.get(axis) + span(points.coordinates(), axis, points.dimensions()));
    }
    if (columns.frames != null) {
      ranges.add("frame" + span(columns.frames, 0, 1));
    }
    return "Ranges: " + String.join(", ", ranges) + ".";
  }

  private static String span(double[] values, int first, int stride) {
    double[] ends = range(values, first, stride);
    return " from "
        + ShortestDecimal.toString(ends[0])
        + " to "
        + ShortestDecimal.toString(ends[1]);
  }

  private static double[] range(double[] values, int first, int stride) {
    double lowest = values[first];
    double highest = lowest;
    for (int i = first; i < values.length; i += stride) {
      lowest = Math.min(lowest, values[i]);
      highest = Math.max(highest, values[i]);
    }
    return new double[] {lowest, highest};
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
