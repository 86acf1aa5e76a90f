package covtree.menu.dialog;

import covtree.menu.preview.LivePreview;
import covtree.menu.windows.TextWrapping;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;

/**
 * A few lines of a dialog for text that comes and goes. Their height is fixed, so nothing jumps.
 */
@SuppressWarnings("serial") // never serialized
final class MessageArea extends Canvas implements LivePreview.Messages {
  private static final Color WARNING = new Color(176, 0, 0);

  private final int lines;
  private String text = "";

  MessageArea(int lines) {
    this.lines = lines;
    setFocusable(false);
  }

  @Override
  public void say(String message) {
    set(message, SettingsForm.QUIET);
  }

  @Override
  public void warn(String message) {
    set(message, WARNING);
  }

  private void set(String message, Color color) {
    text = message;
    getAccessibleContext().setAccessibleName(message);
    setForeground(color);
    repaint();
  }

  @Override
  public Dimension getPreferredSize() {
    return new Dimension(360, lines * getFontMetrics(getFont()).getHeight() + 4);
  }

  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }

  @Override
  public void paint(Graphics graphics) {
    ((Graphics2D) graphics)
        .setRenderingHint(
            RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    FontMetrics font = graphics.getFontMetrics();
    int columns = Math.max(10, getWidth() * text.length() / (font.stringWidth(text) * 11 / 10 + 1));
    String[] wrapped = TextWrapping.wrap(text, columns).split("\n", -1);
    for (int line = 0; line < Math.min(lines, wrapped.length); line++) {
      String more = line == lines - 1 && wrapped.length > lines ? "..." : "";
      graphics.drawString(wrapped[line] + more, 2, 2 + font.getAscent() + line * font.getHeight());
    }
  }
}
