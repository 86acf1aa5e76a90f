package covtree.menu.windows;

import ij.gui.GUI;
import ij.gui.ImageWindow;
import java.awt.Rectangle;
import java.awt.Window;
import org.jspecify.annotations.Nullable;

/** Keeps a dialog and the image that it previews on from covering each other. */
public final class WindowPlacement {
  // The sides of a preview's window, in screen pixels.
  private static final int NARROWEST = 200;
  private static final int LARGEST = 900;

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

  /** The wider part of the screen beside a dialog. It reaches under one that leaves too little. */
  public static Rectangle freeSide(Window dialog) {
    Rectangle screen = GUI.getMaxWindowBounds(dialog);
    int left = dialog.getX() - screen.x;
    int right = screen.width - left - dialog.getWidth();
    int width = Math.max(NARROWEST, Math.max(left, right));
    int top = Math.max(screen.y, dialog.getY());
    int x = right >= left ? screen.x + screen.width - width : screen.x;
    return new Rectangle(x, top, width, screen.y + screen.height - top);
  }

  /** Moves and scales an image's window to fill the room beside a dialog, which stays put. */
  public static void fitBeside(ImageWindow window, Window dialog) {
    Rectangle room = freeSide(dialog);
    window.setLocationAndSize(
        room.x, room.y, Math.min(room.width, LARGEST), Math.min(room.height, LARGEST));
    if (room.x < dialog.getX()) {
      window.setLocation(room.x + room.width - window.getWidth(), room.y);
    }
  }
}
