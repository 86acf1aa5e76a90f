package covtree.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads angles in sixtieths: 10:02:24.0, 10 02 24.0, 10h02m24.0s, +01d18m14s or 1°18′14″. */
public final class Sexagesimal {
  private static final int LONGEST = 40;
  private static final double DEGREES_PER_HOUR = 15;

  // Groups: the sign, the whole units, the mark after them, minutes, seconds.
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)([-+−–]?) ?(\\d{1,3}+)([:hʰd°º ]) *+(\\d{1,2}+(?:[.,]\\d++)?)"
              + "(?:[:mᵐ'′’ ] *+(?:(\\d{1,2}+(?:[.,]\\d*+)?)(?:s|ˢ|\"|″|”|'')?)?)?");

  private Sexagesimal() {}

  public static boolean matches(String text) {
    return !Double.isNaN(degrees(text, false));
  }

  /**
   * The angle in degrees; NaN if the text is none.
   *
   * @param hours whether it counts hours, as a right ascension does, if its marks do not say
   */
  public static double degrees(String text, boolean hours) {
    if (text.length() > LONGEST) {
      return Double.NaN;
    }
    Matcher form = FORM.matcher(text.trim());
    if (!form.matches()) {
      return Double.NaN;
    }
    char mark = Character.toLowerCase(form.group(3).charAt(0));
    boolean inHours = mark == 'h' || mark == 'ʰ' || (hours && (mark == ':' || mark == ' '));
    double minutes = number(form.group(4));
    double seconds = form.group(5) == null ? 0 : number(form.group(5));
    double allSeconds = 3600 * number(form.group(2)) + 60 * minutes + seconds;
    // Rounding to a millionth of an arcsecond drops the noise of the sum, and no measured digit.
    double degrees = Math.rint(allSeconds * (inHours ? DEGREES_PER_HOUR : 1) * 1e6) / 3600e6;
    // Rounding in the program that wrote the table can leave 60.0 seconds.
    if (minutes >= 60 || seconds > 60 || degrees > 360) {
      return Double.NaN;
    }
    // The sign belongs to the whole angle, and -00:30 has it nowhere else.
    return form.group(1).isEmpty() || form.group(1).equals("+") ? degrees : -degrees;
  }

  private static double number(String digits) {
    return Double.parseDouble(digits.replace(',', '.'));
  }
}
