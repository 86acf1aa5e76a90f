package covtree.command;

import covtree.geometry.Decimals;
import covtree.geometry.Grid;
import covtree.table.PointTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** What a run would read and make, found without the work of making it. Dialogs show it. */
public final class Forecast {
  /** A range is shown to about this many digits of its width. */
  private static final int RANGE_DIGITS = 3;

  private final StringJoiner sentences = new StringJoiner(" ");
  private final Map<String, String> hints = new LinkedHashMap<>();

  /** Of the input's rows, {@code count} are kept. Linking may make fewer points of them. */
  Forecast(PointTable table, int count, int rows) {
    StringJoiner ranges = new StringJoiner(", ", ": ", "");
    for (int axis = 0; axis < table.points().dimensions(); axis++) {
      ranges.add(PointTable.AXES.get(axis) + " " + range(table.lowest(axis), table.highest(axis)));
    }
    String counted =
        count < rows
            ? String.format(Locale.ROOT, "%,d of %,d rows remain", count, rows)
            : String.format(Locale.ROOT, count == 1 ? "%,d point" : "%,d points", count);
    if (table.points().size() < count) {
      counted += String.format(Locale.ROOT, ", linked into %,d", table.points().size());
    }
    sentences.add(counted + ranges + (table.unit().isEmpty() ? "." : " " + table.unit() + "."));
  }

  /** Adds the size of a density, which is that many images on the grid. */
  Forecast withImage(Grid grid, String unit, int images, boolean pixelWasChosen) {
    StringJoiner size = new StringJoiner(" x ");
    Set<String> sides = new LinkedHashSet<>();
    double bytes = (double) Float.BYTES * images;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      size.add(Integer.toString(grid.size(axis)));
      sides.add(Decimals.brief(grid.pixel(axis), 4));
      bytes *= grid.size(axis);
    }
    String pixel = String.join(" x ", sides);
    sentences.add(
        String.format(
            Locale.ROOT,
            "Output: %s%s pixels of %s (%s MB).",
            images > 1 ? images + " images of " : "",
            size,
            (pixel + " " + unit).trim(),
            Decimals.brief(bytes / (1 << 20), 2)));
    String whenEmpty = pixelWasChosen ? pixel : "a round size";
    hints.put("pixelsize", (unit.isEmpty() ? "" : unit + "; ") + "empty: " + whenEmpty);
    return this;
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
