package covtree.imagej.points;

import covtree.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table outputs of an ImageJ without a display, by the titles that their windows would have.
 * Like ImageJ's windows, they are shared by the whole JVM.
 */
public final class HeadlessTables {
  /** A macro cannot close these tables, so a loop over many files must not keep them all. */
  private static final int MOST_KEPT = 16;

  private static final Map<String, Table> OLDEST_FIRST = new LinkedHashMap<>();

  private HeadlessTables() {}

  /** Keeps the table in place of any earlier one of that title. */
  public static synchronized void keep(String title, Table table) {
    OLDEST_FIRST.remove(title);
    OLDEST_FIRST.put(title, table);
    if (OLDEST_FIRST.size() > MOST_KEPT) {
      OLDEST_FIRST.remove(OLDEST_FIRST.keySet().iterator().next());
    }
  }

  static synchronized @Nullable Table titled(String title) {
    return OLDEST_FIRST.get(title);
  }

  static synchronized List<String> titles() {
    return new ArrayList<>(OLDEST_FIRST.keySet());
  }
}
