package covtree.imagej;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The images and tables that a script passes where a macro would give a title. */
public final class ScriptObjects {
  private ScriptObjects() {}

  /** Whether the value is more than its text. */
  public static boolean isObject(@Nullable Object value) {
    return value != null
        && !(value instanceof CharSequence || value instanceof File || value instanceof Path);
  }

  /** The title of an image or a table, which is never empty, and the text of anything else. */
  public static String text(@Nullable Object value) {
    if (value instanceof ImagePlus) {
      return orElse(((ImagePlus) value).getTitle(), "image");
    }
    if (value instanceof ResultsTable) {
      return orElse(((ResultsTable) value).getTitle(), "table");
    }
    return value == null ? "" : value.toString();
  }

  private static String orElse(@Nullable String title, String fallback) {
    return title == null || title.isEmpty() ? fallback : title;
  }
}
