package covtree.table.layouts;

import covtree.table.Wording;
import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.NoTableException;
import covtree.table.arrays.StoredArray;
import covtree.task.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the table in a file of arrays that no known program wrote. */
final class PlainLayout {
  /** Bounds the search of a file that is mostly something else. Chosen, not tuned. */
  private static final int MOST_GROUPS = 2000;

  /** With no more rows than this, a table is more likely a transform or the corners of a box. */
  private static final int FEW_ROWS = 4;

  private PlainLayout() {}

  static ArrayTable table(ArrayGroup root) throws IOException {
    List<ArrayGroup> groups = new ArrayList<>(Collections.singletonList(root));
    List<CandidateTable> candidates = new ArrayList<>();
    for (int next = 0; next < Math.min(groups.size(), MOST_GROUPS); next++) {
      candidates.addAll(CandidateTable.in(groups.get(next)));
      groups.addAll(groups.get(next).groups());
    }
    candidates.removeIf(candidate -> candidate.evidence() == CandidateTable.Evidence.NONE);
    if (candidates.isEmpty()) {
      throw noTable(groups.subList(0, Math.min(groups.size(), MOST_GROUPS)));
    }
    CandidateTable best =
        Collections.max(
            candidates,
            Comparator.comparing((CandidateTable candidate) -> candidate.rows > FEW_ROWS)
                .thenComparing(CandidateTable::evidence)
                .thenComparingInt(candidate -> candidate.rows));
    ArrayTable table = best.table();
    List<String> others = new ArrayList<>();
    for (CandidateTable other : candidates) {
      if (other != best) {
        others.add(other.name());
      }
    }
    if (!others.isEmpty()) {
      table
          .facts()
          .note(
              "Took "
                  + Wording.quote(best.name())
                  + ". The file also holds "
                  + ArrayTable.listed(others)
                  + ". To read one of those, save it in a file of its own.");
    }
    return table;
  }

  private static InputException noTable(List<ArrayGroup> groups) throws IOException {
    List<String> arrays = new ArrayList<>();
    for (ArrayGroup group : groups) {
      group
          .arrays()
          .forEach(
              (name, array) -> arrays.add((group.pathOf(name) + " " + describe(array)).trim()));
    }
    return new NoTableException(
        "The file holds no table of positions"
            + (arrays.isEmpty() ? "" : ", only " + ArrayTable.listed(arrays))
            + ". Save the points as a matrix of two or three columns, or as arrays x and y of one"
            + " length. Save a MATLAB table with writetable, and an image as TIFF.");
  }

  private static String describe(StoredArray array) {
    return Arrays.stream(array.shape())
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" x ", "(", ")"));
  }
}
