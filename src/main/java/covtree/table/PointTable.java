package covtree.table;

import covtree.geometry.PointSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The points of one input, all finite and in one unit, with the columns that were asked for. */
public final class PointTable {
  static final String[] AXES = {"x", "y", "z"};

  private final PointSet points;
  private final String unit;
  private final int @Nullable [] sourceRows;
  private final ColumnChoice choice;
  private final Map<Integer, Values> columns;
  private final List<String> notes;
  private final double @Nullable [] frames;

  /** The columns are keyed, and ordered, by their place in the input. */
  PointTable(
      PointSet points,
      String unit,
      int @Nullable [] sourceRows,
      ColumnChoice choice,
      Map<Integer, Values> columns,
      List<String> notes) {
    this.points = points;
    this.unit = unit;
    this.sourceRows = sourceRows;
    this.choice = choice;
    this.columns = columns;
    Values frame = columns.get(choice.frame);
    frames = frame == null ? null : fillGaps(frame.numbers(), notes);
    this.notes = Collections.unmodifiableList(notes);
  }

  private static double @Nullable [] fillGaps(double[] frames, List<String> notes) {
    int gaps = 0;
    double last = Double.NaN;
    for (int point = frames.length - 1; point >= 0; point--) {
      gaps += Double.isFinite(frames[point]) ? 0 : 1;
      last = Double.isFinite(frames[point]) ? frames[point] : last;
    }
    if (gaps == 0) {
      return frames;
    }
    if (gaps == frames.length) {
      notes.add("The frame column has no numbers, so it is not used.");
      return null;
    }
    notes.add("No frame number for " + Tally.counted(gaps, "point") + ", which are kept.");
    double[] filled = frames.clone();
    for (int point = 0; point < filled.length; point++) {
      last = Double.isFinite(filled[point]) ? filled[point] : last;
      filled[point] = last;
    }
    return filled;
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
    return frames;
  }

  /** The heading of the channel column; empty if there is none. It is read only if asked for. */
  public String channelColumn() {
    return choice.channel < 0 ? "" : header().name(choice.channel);
  }

  Header header() {
    return choice.header;
  }

  /** The point's row among the input's data rows, counted from 0, skipped rows included. */
  public int sourceRow(int point) {
    return sourceRows == null ? point : sourceRows[point];
  }

  /** An extra column, by the very text that it was asked for with. */
  public Values column(String asked) {
    Values values = columns.get(choice.asked.getOrDefault(asked, -1));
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
      ranges.add(AXES[axis] + range(points.coordinates(), axis, points.dimensions()));
    }
    if (frames != null) {
      ranges.add(ColumnChoice.FRAME + range(frames, 0, 1));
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
      table.addNumbers(Table.heading(AXES[axis], unit), point -> points.get(point, axis));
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
    Values frame = columns.get(choice.frame);
    Values channel = columns.get(choice.channel);
    if (frame != null) {
      frame.addTo(table, ColumnChoice.FRAME);
    }
    if (channel != null) {
      channel.addTo(table, ColumnChoice.CHANNEL);
    }
    Set<String> taken = new HashSet<>();
    for (Table.Column column : table.columns()) {
      taken.add(column.name());
    }
    for (Map.Entry<Integer, Values> entry : columns.entrySet()) {
      int column = entry.getKey();
      boolean trailingSeparator =
          header().names().get(column).isEmpty() && entry.getValue().isBlank();
      if (column != choice.frame && column != choice.channel && !trailingSeparator) {
        entry.getValue().addTo(table, freeHeading(column, taken));
      }
    }
    return table;
  }

  private String freeHeading(int column, Set<String> taken) {
    Heading heading = header().headings.get(column);
    String name = heading.text();
    boolean replacedFrame = choice.frame >= 0 && heading.key().equals(ColumnChoice.FRAME);
    if (AxisFinder.rivalsPlainAxis(heading) || replacedFrame) {
      name = Vocabulary.UNUSED + " " + name;
    }
    // Scripts tell the coordinates by a heading's first word, so "z slice" becomes "z_slice".
    name = name.replaceFirst("^([xyz])\\s", "$1_");
    while (!taken.add(name)) {
      name = name + " " + (column + 1);
    }
    return name;
  }
}
