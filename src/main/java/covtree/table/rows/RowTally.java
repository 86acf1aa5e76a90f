package covtree.table.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts rows of one kind, and remembers where the first few are. */
public final class RowTally {
  private static final int REMEMBERED = 5;

  private final TreeMap<Long, String> first = new TreeMap<>();
  private long count;

  /** Counts a row. The reason may be empty. */
  public void add(long line, String reason) {
    count++;
    if (first.size() < REMEMBERED) {
      first.put(line, reason);
    }
  }

  /** Adds another tally, whose lines are counted from an offset. */
  void addAll(RowTally other, long offset) {
    count += other.count;
    for (Map.Entry<Long, String> entry : other.first.entrySet()) {
      first.put(entry.getKey() + offset, entry.getValue());
    }
    while (first.size() > REMEMBERED) {
      first.pollLastEntry();
    }
  }

  public long count() {
    return count;
  }

  /** Such as "line 7, line 12 and 3 more". */
  String places(String word) {
    List<String> places = new ArrayList<>();
    for (Map.Entry<Long, String> entry : first.entrySet()) {
      String reason = entry.getValue();
      places.add(word + " " + entry.getKey() + (reason.isEmpty() ? "" : " (" + reason + ")"));
    }
    long more = count - places.size();
    return String.join(", ", places) + (more > 0 ? " and " + more + " more" : "");
  }
}
