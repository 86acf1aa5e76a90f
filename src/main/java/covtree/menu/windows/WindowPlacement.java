package covtree.menu.windows;

import ij.gui.GUI;
import java.awt.Rectangle;
import java.awt.Window;
import org.jspecify.annotations.Nullable;

/** Keeps a dialog and the image that it previews on from covering each other. */
public final class WindowPlacement {
  private WindowPlacement() {}

  /** Moves the window sideways, to the roomier side of the other, as far as the screen allows. */
  public static void beside(Window window, @Nullable Window other) {
    if (other == null || !window.getBounds().intersects(other.getBounds())) {
      return;
    }
    Rectangle screen = GUI.getMaxWindowBounds(other);
    int right = other.getX() + other.getWidth();
    int edge = screen.x + screen.width;
    int x = edge - right >= other.getX() - screen.x ? right : other.getX() - window.getWidth();
    window.setLocation(Math.max(screen.x, Math.min(x, edge - window.getWidth())), window.getY());
  }
}
