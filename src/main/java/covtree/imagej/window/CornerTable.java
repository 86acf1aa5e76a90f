package covtree.imagej.window;

import covtree.geometry.PointSet;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.read.PointReader;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A table of the corners of one or more rings, in their order along each ring. */
final class CornerTable {
  private static final String RING_HEADING =
      "(?i)(ring|piece|part|polygon|roi|outline|region|selection|shape|label|name)?[ _]?(id)?";

  final PointTable corners;

  /** Each corner's value in the column that tells rings apart, if there is one. */
  private final int @Nullable [] ringCodes;

  private CornerTable(PointTable corners, int @Nullable [] ringCodes) {
    this.corners = corners;
    this.ringCodes = ringCodes;
  }

  static CornerTable read(File file, Workers workers, Consumer<String> notes) {
    PointRequest request = new PointRequest("", "", PointRequest.NONE);
    PointTable corners = PointReader.of(file).read(request, workers);
    int count = corners.points().size();
    if (count < 3) {
      throw new InputException(file + " has " + count + " corners. A window needs at least 3.");
    }
    if (corners.rowsRead() > count) {
      notes.accept(
          "Rows of " + file.getName() + " that hold no position were taken to end a ring.");
    }
    for (String heading : corners.headings()) {
      if (!heading.isEmpty() && heading.matches(RING_HEADING)) {
        PointTable named = PointReader.of(file).read(request.with(heading), workers);
        // A column that numbers the corners themselves has too many values.
        if (3 * named.column(heading).groups().labels().size() <= count) {
          return new CornerTable(corners, named.column(heading).groups().codes());
        }
      }
    }
    return new CornerTable(corners, null);
  }

  /**
   * A ring ends where it returns to its first corner, where its name changes, and at a gap.
   *
   * @param positions the corners, perhaps projected
   */
  List<double[]> rings(PointSet positions) {
    List<double[]> rings = new ArrayList<>();
    int first = 0;
    for (int last = 0; last < positions.size(); last++) {
      boolean closed =
          last >= first + 3
              && positions.get(last, 0) == positions.get(first, 0)
              && positions.get(last, 1) == positions.get(first, 1);
      if (closed
          || last + 1 == positions.size()
          || (ringCodes != null && ringCodes[last + 1] != ringCodes[last])
          || corners.sourceRow(last + 1) != corners.sourceRow(last) + 1) {
        int start = first;
        double[] ring = new double[2 * (last + 1 - first)];
        Arrays.setAll(ring, i -> positions.get(start + i / 2, i % 2));
        rings.add(ring);
        first = last + 1;
      }
    }
    return rings;
  }
}
