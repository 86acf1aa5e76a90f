package covtree.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as programs and people write them, whatever the locale. NaN means "not one". */
public final class NumberParser {
  /** In place of a thousands mark: a point or a comma is always the decimal mark. */
  public static final char NO_MARK = 0;

  private static final int LONGEST = 400;
  private static final int MOST_DIGITS = 18;
  private static final long LARGEST_EXACT = 1L << 53;
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d++(\\.\\d*+|,\\d++)?|[.,]\\d++)([eEdD][-+]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([., '’])\\d{3}(\\1\\d{3})*+((?!\\1)[.,]\\d++)?");
  private static final List<String> NOT_A_NUMBER =
      Arrays.asList("nan", "-nan", "+nan", "-nan(ind)", "1.#qnan", "-1.#ind");
  private static final List<String> INFINITY = Arrays.asList("inf", "infinity", "∞", "1.#inf");
  private static final List<String> ABSENT =
      Arrays.asList(
          "", "na", "n/a", "null", "none", "missing", "<na>", "-", "--", "?", ".", "#n/a", "#nv",
          "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!");

  private NumberParser() {}

  /**
   * The fast path: sign, digits, one decimal mark and an exponent, correctly rounded. Gives NaN for
   * anything else, which {@link #parse(String, char)} may yet understand.
   */
  public static double parse(byte[] bytes, int from, int to, char thousands) {
    boolean negative = bytes[from] == '-';
    int first = negative ? from + 1 : from;
    int mark = -1;
    long digits = 0;
    int at = first;
    for (; at < to; at++) {
      int next = bytes[at];
      if (next >= '0' && next <= '9') {
        digits = 10 * digits + (next - '0');
      } else if (mark < 0 && (next == '.' || next == ',') && next != thousands) {
        mark = at;
      } else {
        break;
      }
    }
    int count = at - first - (mark < 0 ? 0 : 1);
    int exponent = at < to ? exponent(bytes, at, to) : 0;
    if (count <= 0 || exponent == Integer.MIN_VALUE || mark == at - 1 || to - from > LONGEST) {
      return Double.NaN;
    }
    exponent -= mark < 0 ? 0 : at - mark - 1;
    if (count > MOST_DIGITS || digits > LARGEST_EXACT || Math.abs(exponent) > 22) {
      return parseLong(bytes, from, to, mark);
    }
    // Both operands are exact, so the one rounding is the right one.
    double size = exponent < 0 ? digits / EXACT_POWERS[-exponent] : digits * EXACT_POWERS[exponent];
    return negative ? -size : size;
  }

  private static int exponent(byte[] bytes, int from, int to) {
    int at = from + 1;
    boolean negative = at < to && bytes[at] == '-';
    if (negative || (at < to && bytes[at] == '+')) {
      at++;
    }
    if ((bytes[from] != 'e' && bytes[from] != 'E') || at == to || to - at > 3) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return Integer.MIN_VALUE;
      }
      exponent = 10 * exponent + (bytes[at] - '0');
    }
    return negative ? -exponent : exponent;
  }

  private static double parseLong(byte[] bytes, int from, int to, int mark) {
    if (mark < 0 || bytes[mark] == '.') {
      return JavaDoubleParser.parseDouble(bytes, from, to - from);
    }
    byte[] copy = Arrays.copyOfRange(bytes, from, to);
    copy[mark - from] = '.';
    return JavaDoubleParser.parseDouble(copy);
  }

  /**
   * Reads any spelling.
   *
   * @param thousands decides only what 1,234 and 1.234 mean; other forms speak for themselves
   */
  public static double parse(String cell, char thousands) {
    if (cell.isEmpty() || startsWord(cell.charAt(0))) {
      return Double.NaN;
    }
    String text = normalize(cell);
    if (text.isEmpty() || text.length() > LONGEST) {
      return Double.NaN;
    }
    boolean signed = text.charAt(0) == '-' || text.charAt(0) == '+';
    if (INFINITY.contains(text.substring(signed ? 1 : 0).toLowerCase(Locale.ROOT))) {
      return text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (text.charAt(0) > '9') {
      return Double.NaN;
    }
    Matcher grouped = GROUPED.matcher(text);
    boolean plain = PLAIN.matcher(text).matches();
    if (grouped.matches() && (!plain || grouped.group(1).charAt(0) == thousands)) {
      text = text.replace(grouped.group(1), "");
    } else if (!plain) {
      return Double.NaN;
    }
    return Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
  }

  /** Whether no number starts with a character, which spares a column of names the full test. */
  public static boolean startsWord(int first) {
    int lower = first | ('a' - 'A');
    return lower >= 'a' && lower <= 'z' && lower != 'i';
  }

  /** Whether a number's one point or comma could be either mark, as in 1,234. */
  public static boolean isAmbiguous(String number) {
    String text = normalize(number);
    return text.length() > 4
        && text.length() < 9
        && GROUPED.matcher(text).matches()
        && PLAIN.matcher(text).matches();
  }

  public static boolean spellsNaN(String cell) {
    return NOT_A_NUMBER.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether a cell is empty, or says in some program's way that it has no value. */
  public static boolean isMissing(String cell) {
    return spellsNaN(cell) || ABSENT.contains(normalize(cell).toLowerCase(Locale.ROOT));
  }

  /** Replaces full-width digits, no-break spaces and typographic minus signs. */
  private static String normalize(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > 0x7F) {
        return Normalizer.normalize(cell.replaceAll("[²³¹]", "^"), Normalizer.Form.NFKC)
            .replaceAll("[−–]", "-")
            .trim();
      }
    }
    return cell.trim();
  }
}
