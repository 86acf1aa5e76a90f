package covtree.table;

import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the user says about units: nothing, a unit, a pixel's size, or one of those per axis. */
public final class UnitSetting {
  private static final Pattern ENTRY =
      Pattern.compile("(\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)?\\s*+([^-+.\\d\\[\\]\\s][^\\[\\]\r\n]*)");

  private final List<String> units = new ArrayList<>();
  // NaN where the entry has a unit and no size.
  private final List<Double> sizes = new ArrayList<>();

  UnitSetting(String text) {
    if (text.trim().isEmpty()) {
      return;
    }
    for (String part : text.split(",", -1)) {
      Matcher entry = ENTRY.matcher(part.trim());
      boolean valid = entry.matches() && units.size() < PointTable.AXES.size();
      double size =
          valid && entry.group(1) != null ? Double.parseDouble(entry.group(1)) : Double.NaN;
      if (!valid || size == 0 || Double.isInfinite(size)) {
        throw new InputException(
            "unit must be a unit such as nm, a pixel's size such as 130nm, or one of those for each"
                + " axis such as 130nm,130nm,nm, not \""
                + text
                + "\".");
      }
      units.add(Units.symbol(entry.group(2)));
      sizes.add(size);
    }
  }

  private UnitSetting() {}

  /** The setting that gives a camera pixel's sides. It leaves z alone. */
  public static UnitSetting ofPixel(double x, double y, String unit) {
    UnitSetting setting = new UnitSetting();
    setting.units.addAll(Collections.nCopies(3, unit));
    setting.sizes.addAll(Arrays.asList(x, y, Double.NaN));
    return setting;
  }

  public boolean isEmpty() {
    return units.isEmpty();
  }

  /** The unit that the user wants the points in; empty for the table's own. */
  public String target() {
    return isEmpty() ? "" : units.get(0);
  }

  /** The unit of an axis once {@link #scale} has been applied to it. */
  public String unit(int axis, String own) {
    return applies(axis, own) ? units.get(entry(axis)) : own;
  }

  /** The pixel's size if one was given and the axis needs it, and otherwise 1. */
  public double scale(int axis, String own) {
    return applies(axis, own) && hasSize(axis) ? sizes.get(entry(axis)) : 1;
  }

  public boolean hasSize(int axis) {
    return !isEmpty() && !sizes.get(entry(axis)).isNaN();
  }

  private boolean applies(int axis, String own) {
    if (isEmpty() || Units.isPhysical(own)) {
      return false;
    }
    return hasSize(axis) || !own.equals(Units.PIXEL);
  }

  private int entry(int axis) {
    return Math.min(axis, units.size() - 1);
  }
}
