package covtree.link;

import java.util.Arrays;

/** Chains the rows that a trace column names as one emission. */
final class TraceLinker {
  private TraceLinker() {}

  /** Sets each row's successor in its trace, in order of time, or of the table without frames. */
  static void chain(Localizations table, int[] traces, int[] members, int[] successors) {
    int[] rows = table.frames == null ? members : RowOrder.byFrame(members, table.frames);
    if (table.timePoints != null) {
      rows = RowOrder.byCode(rows, table::timePoint);
    }
    int[] latest = new int[Arrays.stream(rows).map(row -> traces[row] + 1).reduce(0, Math::max)];
    Arrays.fill(latest, -1);
    for (int row : rows) {
      if (traces[row] >= 0) {
        int before = latest[traces[row]];
        if (before >= 0 && table.timePoint(before) == table.timePoint(row)) {
          successors[before] = row;
        }
        latest[traces[row]] = row;
      }
    }
  }
}
