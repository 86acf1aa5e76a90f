package covtree.menu.windows;

import covtree.command.UsageException;
import covtree.imagej.points.MarkedPoints;
import ij.ImagePlus;
import ij.WindowManager;
import ij.text.TextWindow;
import java.awt.Frame;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The open windows that may hold points. */
public final class PointWindows {
  private PointWindows() {}

  /** The titles of the table windows, newest first. */
  public static List<String> titles() {
    List<String> titles = new ArrayList<>();
    for (Frame frame : WindowManager.getNonImageWindows()) {
      if (isTable(frame)) {
        titles.add(0, frame.getTitle());
      }
    }
    return titles;
  }

  /**
   * The table that a dialog offers first: the active window, or else the newest. Empty if there is
   * none, or if the active window is an image with points on it.
   */
  public static String likeliest(@Nullable ImagePlus image) {
    Window window = WindowManager.getActiveWindow();
    if (isTable(window)) {
      return ((Frame) window).getTitle();
    }
    List<String> titles = titles();
    return titles.isEmpty() || (image != null && hasPoints(image)) ? "" : titles.get(0);
  }

  public static boolean hasPoints(ImagePlus image) {
    return MarkedPoints.areOn(image);
  }

  private static boolean isTable(Window window) {
    return window instanceof TextWindow && ((TextWindow) window).getResultsTable() != null;
  }

  /**
   * The table to read for a macro that names no source. Empty if the image has points, or there is
   * no table.
   */
  public static String forMacro(@Nullable ImagePlus image) {
    if (image != null && hasPoints(image)) {
      return "";
    }
    List<String> titles = titles().isEmpty() ? TableWindows.windowlessTitles() : titles();
    if (titles.size() > 1) {
      throw new UsageException(
          "Say with table= which table holds the points: " + String.join(", ", titles) + ".");
    }
    return titles.isEmpty() ? "" : titles.get(0);
  }
}
