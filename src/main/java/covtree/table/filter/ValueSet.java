package covtree.table.filter;

import covtree.table.NumberParser;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values that one column's cells are tested for being equal to. */
final class ValueSet {
  /** Longer runs of digits are identifiers, which a double would round. */
  private static final Pattern LONG_IDENTIFIER = Pattern.compile("-?\\d{16,}");

  private final Set<String> texts = new HashSet<>();
  private final Set<Double> numbers = new HashSet<>();
  private boolean missing;

  /** The texts that were asked for, and that no cell has had so far. */
  final Set<String> unseen = new LinkedHashSet<>();

  /** Adds a value, with its number in the column's unit, or NaN. */
  void add(Operand value, double number) {
    missing |= value.meansMissing();
    texts.add(value.text);
    if (Double.isNaN(number) && !value.meansMissing()) {
      unseen.add(value.text);
    } else if (!Double.isNaN(number)) {
      numbers.add(number + 0.0);
    }
  }

  boolean holds(double number, @Nullable String text) {
    if (text != null && texts.contains(text)) {
      unseen.remove(text);
      return true;
    }
    if (Double.isNaN(number)) {
      return missing && (text == null || NumberParser.isMissing(text));
    }
    return numbers.contains(number + 0.0)
        && (text == null || !LONG_IDENTIFIER.matcher(text).matches());
  }
}
