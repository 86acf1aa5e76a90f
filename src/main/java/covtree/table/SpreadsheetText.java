package covtree.table;

/**
 * Keeps a spreadsheet from running text as a formula, by a leading apostrophe that reading takes
 * off again. Text that already looks guarded gets one more, so that nothing is lost.
 */
public final class SpreadsheetText {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private SpreadsheetText() {}

  public static String guard(String text) {
    return startsFormula(text) ? "'" + text : text;
  }

  public static String unguard(String text) {
    return text.startsWith("'") && startsFormula(text) ? text.substring(1) : text;
  }

  private static boolean startsFormula(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }
}
