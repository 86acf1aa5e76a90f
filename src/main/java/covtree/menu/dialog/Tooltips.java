package covtree.menu.dialog;

import covtree.menu.windows.TextWrapping;
import ij.gui.GUI;
import ij.gui.MultiLineLabel;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** Tooltips for one dialog. ImageJ's dialogs are AWT, which has none. */
final class Tooltips {
  private static final int DELAY_MILLIS = 500;
  private static final Color PAPER = new Color(255, 255, 220);

  private final Window owner;
  private @Nullable Timer pending;
  private @Nullable Window shown;

  Tooltips(Window owner) {
    this.owner = owner;
  }

  /** Gives the text to the component and to everything in it. */
  void add(Component component, String text) {
    if (component instanceof Container) {
      for (Component child : ((Container) component).getComponents()) {
        add(child, text);
      }
      return;
    }
    component.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            hide();
            pending = new Timer(DELAY_MILLIS, tick -> show(component, text));
            pending.setRepeats(false);
            pending.start();
          }

          @Override
          public void mouseExited(MouseEvent event) {
            hide();
          }

          @Override
          public void mousePressed(MouseEvent event) {
            hide();
          }
        });
  }

  private void show(Component component, String text) {
    if (!component.isShowing()) {
      return;
    }
    Window tip = new Window(owner);
    tip.setName("tooltip");
    tip.setFocusableWindowState(false);
    tip.setBackground(PAPER);
    tip.setForeground(Color.BLACK);
    tip.add(new MultiLineLabel(TextWrapping.wrap(text, 60)));
    tip.pack();
    Point corner = component.getLocationOnScreen();
    Rectangle screen = GUI.getMaxWindowBounds(owner);
    int below = corner.y + component.getHeight() + 2;
    boolean fitsBelow = below + tip.getHeight() <= screen.y + screen.height;
    tip.setLocation(
        Math.min(corner.x, screen.x + screen.width - tip.getWidth()),
        fitsBelow ? below : corner.y - tip.getHeight() - 2);
    tip.setVisible(true);
    shown = tip;
  }

  void hide() {
    if (pending != null) {
      pending.stop();
    }
    if (shown != null) {
      shown.dispose();
      shown = null;
    }
  }
}
