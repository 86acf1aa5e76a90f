package covtree.table;

/** Pieces of the notes and messages about tables. */
public final class Wording {
  /** The note on a table that states no unit. */
  public static final String NO_UNIT =
      "The coordinates have no unit. Name it, as in unit=nm, or give the size of a pixel, as in"
          + " unit=130nm.";

  /** The note on a table that counts pixels of unknown size. */
  public static final String IN_PIXELS =
      "The coordinates are in pixels. For real lengths, give the size of a pixel, as in"
          + " unit=130nm.";

  private static final int LONGEST_QUOTE = 60;

  private Wording() {}

  /** Such as "1 row" or "2 rows". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Text from a file, made fit for a message: short, and with no control characters. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < shown.length(); i++) {
      quoted.append(Character.isISOControl(shown.charAt(i)) ? ' ' : shown.charAt(i));
    }
    return quoted.append('"').toString();
  }
}
