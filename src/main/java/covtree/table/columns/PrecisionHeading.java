package covtree.table.columns;

import covtree.table.PointTable;
import covtree.table.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A heading read as that of a localization precision. Every part of it must be a word that we know,
 * which is what keeps out the widths of spots (sigma_x, sx, PSFxnm) and the errors of other things.
 */
final class PrecisionHeading {
  /** In place of an axis: x and y alike. */
  static final int LATERAL = -1;

  private static final Pattern SQUARE = Pattern.compile("\\s*(\\^2|\\*\\*2|²|2)$");

  /** Words that mean a precision wherever they stand. */
  private static final String PLAIN = "uncertainty|precision|prec";

  /** Words that mean one only beside an axis or a word for position. Picasso's is lp. */
  private static final String GENERAL = "accuracy|error|err|lp";

  private static final String VARIANCE = "variance|var";
  private static final String POSITION = "locali[sz]ation|loc|position|pos";
  private static final String AXIS = "lateral|axial|xy|x|y|z";
  private static final String UNIT = "nm|um|µm|μm|pixels|pixel|pix|px";

  /** PYME's fitError_x0 has the last two. */
  private static final Pattern WORD =
      Pattern.compile(
          String.join("|", PLAIN, GENERAL, VARIANCE, POSITION, AXIS, UNIT, "crlb|sig|fit|0"));

  /** The unit of a deviation, or empty. */
  final String unit;

  /** Whether the column holds the squares of deviations. */
  final boolean variance;

  /** 0, 1, 2 or {@link #LATERAL}. */
  final int axis;

  /** The words other than the axis and the unit; none if any part is not a known word. */
  final List<String> words;

  private final boolean namesAxis;

  private PrecisionHeading(List<String> parts, String declaredUnit) {
    words = new ArrayList<>(parts);
    List<String> axes = take(words, AXIS);
    List<String> units = take(words, UNIT);
    String root = SQUARE.matcher(declaredUnit).replaceFirst("");
    boolean squared = !root.equals(declaredUnit) && Units.isKnown(root);
    unit =
        Units.symbol(
            squared ? root : declaredUnit.isEmpty() ? String.join("", units) : declaredUnit);
    variance = squared || has(VARIANCE);
    namesAxis = axes.size() == 1;
    axis = !namesAxis ? LATERAL : axes.contains("axial") ? 2 : PointTable.AXES.indexOf(axes.get(0));
    if (axes.size() > 1) {
      words.clear();
    }
  }

  static PrecisionHeading of(Heading heading) {
    String rest = heading.name().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    List<String> parts = new ArrayList<>();
    Matcher word = WORD.matcher(rest);
    for (int at = 0; at < rest.length(); at = word.end()) {
      if (!word.region(at, rest.length()).lookingAt()) {
        parts.clear();
        break;
      }
      parts.add(word.group());
    }
    return new PrecisionHeading(parts, heading.unit());
  }

  private static List<String> take(List<String> words, String pattern) {
    List<String> taken = new ArrayList<>(words);
    taken.removeIf(word -> !word.matches(pattern));
    words.removeAll(taken);
    return taken;
  }

  private boolean has(String pattern) {
    return words.stream().anyMatch(word -> word.matches(pattern));
  }

  /**
   * Whether this is surely a precision.
   *
   * @param decode whether the table is DECODE's, whose x_sig is one. Elsewhere sig is a width.
   */
  boolean isPrecision(boolean decode) {
    if (!unit.isEmpty() && !Units.isKnown(unit)) {
      return false;
    }
    if (has("sig")) {
      return decode && namesAxis && words.size() == 1;
    }
    // Without a unit, a Cramér-Rao bound may be a variance or its root, and var may be a shape's.
    return has(PLAIN)
        || (has(GENERAL) && (namesAxis || has(POSITION)))
        || (has("crlb|" + VARIANCE) && namesAxis && !unit.isEmpty());
  }
}
