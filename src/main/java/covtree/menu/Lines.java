package covtree.menu;

/** Breaks text into lines, which AWT's labels and ImageJ's message boxes do not do. */
final class Lines {
  private Lines() {}

  /** Breaks at spaces, and inside any word longer than the width. */
  static String wrap(String text, int width) {
    return text.replaceAll("(.{1," + width + "})(?: +|$|\\n)|(.{" + width + "})", "$1$2\n").trim();
  }

  static String shorten(String text, int width) {
    return text.length() <= width ? text : text.substring(0, width - 3) + "...";
  }
}
