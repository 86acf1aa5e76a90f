package covtree.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number that a user typed, perhaps with a unit of length or angle: 20, or 20nm. */
public final class Quantity {
  private static final Pattern FORM =
      Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\s*+(\\S*)");

  public final double number;

  /** The unit's symbol, or empty. */
  public final String unit;

  private Quantity(double number, String unit) {
    this.number = number;
    this.unit = unit;
  }

  /** Null for any other text, such as a column's name. */
  public static @Nullable Quantity parse(String text) {
    Matcher form = FORM.matcher(text.trim());
    return form.matches() && (form.group(2).isEmpty() || Units.isKnown(form.group(2)))
        ? new Quantity(Double.parseDouble(form.group(1)), Units.symbol(form.group(2)))
        : null;
  }
}
