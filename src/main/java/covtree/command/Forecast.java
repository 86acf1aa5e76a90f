package covtree.command;

import covtree.table.PointTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** What a run would read and make, found without the work of making it. Dialogs show it. */
public final class Forecast {
  /** A range is shown to about this many digits of its width. */
  private static final int RANGE_DIGITS = 3;

  private final StringJoiner sentences = new StringJoiner(" ");
  private final Map<String, String> hints = new LinkedHashMap<>();

  Forecast(PointTable table) {
    int count = table.points().size();
    StringJoiner ranges = new StringJoiner(", ", ": ", "");
    for (int axis = 0; axis < table.points().dimensions(); axis++) {
      ranges.add(PointTable.AXES.get(axis) + " " + range(table.lowest(axis), table.highest(axis)));
    }
    String counted =
        count < table.rowsRead()
            ? String.format(Locale.ROOT, "%,d of %,d rows remain", count, table.rowsRead())
            : String.format(Locale.ROOT, count == 1 ? "%,d point" : "%,d points", count);
    sentences.add(counted + ranges + (table.unit().isEmpty() ? "." : " " + table.unit() + "."));
  }

  private static String range(double low, double high) {
    int places = high > low ? RANGE_DIGITS - (int) Math.floor(Math.log10(high - low)) : 6;
    return rounded(low, Math.max(0, places)) + " to " + rounded(high, Math.max(0, places));
  }

  private static String rounded(double value, int places) {
    return BigDecimal.valueOf(value)
        .setScale(places, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  public String sentences() {
    return sentences.toString();
  }

  /** By a key's name, the text that stands beside its box, such as what it gives if left empty. */
  public Map<String, String> hints() {
    return Collections.unmodifiableMap(hints);
  }
}
