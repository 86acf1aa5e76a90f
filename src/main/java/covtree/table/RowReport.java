package covtree.table;

import java.util.List;

/** The rows that did not simply give a point, for the user to hear about. */
final class RowReport {
  final Tally missing = new Tally();

  /** Rows that lack only z, which matters only if the table turns out to be 3D. */
  final Tally missingZ = new Tally();

  final Tally malformed = new Tally();
  final Tally comments = new Tally();
  final Tally multiline = new Tally();

  /** Rows with a coordinate such as 1,234, where the first rows had only whole numbers. */
  final Tally doubtful = new Tally();

  void addAll(RowReport other, long lineOffset) {
    missing.addAll(other.missing, lineOffset);
    missingZ.addAll(other.missingZ, lineOffset);
    malformed.addAll(other.malformed, lineOffset);
    comments.addAll(other.comments, lineOffset);
    multiline.addAll(other.multiline, lineOffset);
    doubtful.addAll(other.doubtful, lineOffset);
  }

  /**
   * @param place "line" or "row"
   */
  void describe(int dimensions, String place, List<String> notes) {
    Tally incomplete = new Tally();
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
      Tally tally, String verb, String noun, String detail, String place, List<String> notes) {
    if (tally.count() > 0) {
      String counted = Tally.counted(tally.count(), noun);
      notes.add(verb + " " + counted + detail + ": " + tally.places(place) + ".");
    }
  }
}
