package covtree.table.read;

import covtree.table.ColumnValues;
import covtree.table.PointColumns;
import covtree.table.Wording;
import covtree.table.columns.AxisFinder;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.Heading;
import covtree.table.columns.HeadingWords;
import covtree.table.rows.RowCollector;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the columns that were read beside the coordinates into those of a point table. */
final class OtherColumns {
  private final ColumnChoice choice;

  /** By their place in the input, and in its order. */
  private final Map<Integer, ColumnValues> read = new TreeMap<>();

  private OtherColumns(ColumnChoice choice) {
    this.choice = choice;
  }

  /** Moves the columns out of the collector. */
  static OtherColumns take(
      RowCollector rows,
      ColumnChoice choice,
      int dimensions,
      boolean everyColumn,
      Workers workers) {
    OtherColumns columns = new OtherColumns(choice);
    int[] kept = choice.keptColumns();
    for (int i = 0; i < kept.length; i++) {
      workers.checkCancelled();
      columns.read.put(kept[i], rows.takeColumn(i, dimensions));
    }
    if (everyColumn && choice.axes.length > dimensions && rows.hasZ()) {
      double[] constantZ = new double[rows.points(dimensions)];
      Arrays.fill(constantZ, rows.lowestZ());
      int z = choice.axes[2];
      columns.read.put(z, new ColumnValues(choice.header.name(z), constantZ, null));
    }
    return columns;
  }

  /**
   * @param axisHeadings the headings that the coordinates get in an exported table
   */
  PointColumns toPointColumns(List<String> axisHeadings, List<String> notes) {
    PointColumns columns = new PointColumns();
    choice.asked.forEach((text, column) -> columns.asked.put(text, require(column)));
    if (choice.frame >= 0) {
      columns.frames = fillGaps(require(choice.frame).numbers(), notes);
    }
    columns.channel = choice.channel < 0 ? "" : choice.header.name(choice.channel);
    columns.headings = choice.header.names();
    export(axisHeadings, columns.exported);
    return columns;
  }

  ColumnValues require(int column) {
    return Objects.requireNonNull(read.get(column));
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
    notes.add("No frame number for " + Wording.counted(gaps, "point") + ", which are kept.");
    double[] filled = frames.clone();
    for (int point = 0; point < filled.length; point++) {
      last = Double.isFinite(filled[point]) ? filled[point] : last;
      filled[point] = last;
    }
    return filled;
  }

  private void export(List<String> axisHeadings, Map<String, ColumnValues> exported) {
    if (read.containsKey(choice.frame)) {
      exported.put(ColumnChoice.FRAME, require(choice.frame));
    }
    if (read.containsKey(choice.channel)) {
      exported.put(ColumnChoice.CHANNEL, require(choice.channel));
    }
    Set<String> taken = new HashSet<>(axisHeadings);
    taken.addAll(exported.keySet());
    read.forEach(
        (column, values) -> {
          boolean trailingSeparator =
              choice.header.names().get(column).isEmpty() && values.isBlank();
          if (column != choice.frame && column != choice.channel && !trailingSeparator) {
            exported.put(freeHeading(column, taken), values);
          }
        });
  }

  /** A heading that no reader could mistake for a coordinate, the frame or another column. */
  private String freeHeading(int column, Set<String> taken) {
    Heading heading = choice.header.headings.get(column);
    String name = heading.text();
    boolean replacedFrame = choice.frame >= 0 && heading.key().equals(ColumnChoice.FRAME);
    if (AxisFinder.rivalsPlainAxis(heading) || replacedFrame) {
      name = HeadingWords.UNUSED + " " + name;
    }
    // Scripts tell the coordinates by a heading's first word, so "z slice" becomes "z_slice".
    name = name.replaceFirst("^([xyz])\\s", "$1_");
    while (!taken.add(name)) {
      name = name + " " + (column + 1);
    }
    return name;
  }
}
