package covtree.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts rows of one kind, and remembers where the first few are. */
final class Tally {
  private static final int REMEMBERED = 5;
  private static final int LONGEST_QUOTE = 60;

  private final TreeMap<Long, String> first = new TreeMap<>();
  private long count;

  /** Counts a row. The reason may be empty. */
  void add(long line, String reason) {
    count++;
    if (first.size() < REMEMBERED) {
      first.put(line, reason);
    }
  }

  /** Adds another tally, whose lines are counted from an offset. */
  void addAll(Tally other, long offset) {
    count += other.count;
    for (Map.Entry<Long, String> entry : other.first.entrySet()) {
      first.put(entry.getKey() + offset, entry.getValue());
    }
    while (first.size() > REMEMBERED) {
      first.pollLastEntry();
    }
  }

  long count() {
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

  /** Such as "1 row" or "2 rows". */
  static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Text from a file, made fit for a message: short, and with no control characters. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < shown.length(); i++) {
      quoted.append(Character.isISOControl(shown.charAt(i)) ? ' ' : shown.charAt(i));
    }
    return quoted.append('"').toString();
  }
}
