package covtree.table.rows;

import covtree.table.Wording;
import java.util.List;

/** The rows that did not simply give a point, for the user to hear about. */
public final class RowReport {
  final RowTally missing = new RowTally();

  /** Rows that lack only z, which matters only if the table turns out to be 3D. */
  final RowTally missingZ = new RowTally();

  public final RowTally malformed = new RowTally();
  public final RowTally comments = new RowTally();
  public final RowTally multiline = new RowTally();

  /** Rows with a coordinate such as 1,234, where the first rows had only whole numbers. */
  public final RowTally doubtful = new RowTally();

  void addAll(RowReport other, long lineOffset) {
    missing.addAll(other.missing, lineOffset);
    missingZ.addAll(other.missingZ, lineOffset);
    malformed.addAll(other.malformed, lineOffset);
    comments.addAll(other.comments, lineOffset);
    multiline.addAll(other.multiline, lineOffset);
    doubtful.addAll(other.doubtful, lineOffset);
  }

  /**
   * Adds a note on each kind of row that was met.
   *
   * @param place "line" or "row"
   */
  public void describe(int dimensions, String place, List<String> notes) {
    RowTally incomplete = new RowTally();
    incomplete.addAll(missing, 0);
    if (dimensions > 2) {
      incomplete.addAll(missingZ, 0);
    }
    describe(
        incomplete, "Skipped", "row", " with a missing or non-finite coordinate", place, notes);
    describe(malformed, "Skipped", "malformed row", "", place, notes);
    describe(comments, "Passed over", "comment", " among the rows", place, notes);
    describe(multiline, "Read", "row", " with a line break in quotes", place, notes);
    describe(doubtful, "Read", "coordinate", " with decimals, not thousands", place, notes);
  }

  private static void describe(
      RowTally tally, String verb, String noun, String detail, String place, List<String> notes) {
    if (tally.count() > 0) {
      String counted = Wording.counted(tally.count(), noun);
      notes.add(verb + " " + counted + detail + ": " + tally.places(place) + ".");
    }
  }
}
