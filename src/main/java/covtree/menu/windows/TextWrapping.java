package covtree.menu.windows;

/** Breaks text into lines, which AWT's labels and ImageJ's message boxes do not do. */
public final class TextWrapping {
  private TextWrapping() {}

  /** Breaks at spaces, and inside any word longer than the width. */
  public static String wrap(String text, int width) {
    return text.replaceAll("(.{1," + width + "})(?: +|$|\\n)|(.{" + width + "})", "$1$2\n").trim();
  }

  public static String shorten(String text, int width) {
    return text.length() <= width ? text : text.substring(0, width - 3) + "...";
  }
}
