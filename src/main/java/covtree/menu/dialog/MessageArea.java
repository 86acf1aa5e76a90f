package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.menu.preview.LivePreview;
import covtree.menu.windows.KeyLabels;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;

/**
 * A few lines of a dialog for text that comes and goes. Their height is fixed, so nothing jumps.
 */
@SuppressWarnings("serial") // never serialized
final class MessageArea extends Canvas implements LivePreview.Messages {
  private static final Color WARNING = new Color(176, 0, 0);

  private final int lines;
  private final CovTreeCommand command;
  private String text = "";

  /** The command gives the labels that replace its keys in messages. */
  MessageArea(int lines, CovTreeCommand command) {
    this.command = command;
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
    text = KeyLabels.inDialogWords(message, command);
    getAccessibleContext().setAccessibleName(text);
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
    List<String> wrapped = wrap(font);
    for (int line = 0; line < Math.min(lines, wrapped.size()); line++) {
      String more = line == lines - 1 && wrapped.size() > lines ? "..." : "";
      graphics.drawString(
          wrapped.get(line) + more, 2, 2 + font.getAscent() + line * font.getHeight());
    }
  }

  /** Breaks at spaces, and inside a word that is wider than a line, as a path may be. */
  private List<String> wrap(FontMetrics font) {
    List<String> wrapped = new ArrayList<>();
    int room = getWidth() - font.stringWidth("... ");
    String rest = text.replace('\n', ' ').trim();
    while (!rest.isEmpty() && wrapped.size() <= lines) {
      int end = 1;
      while (end < rest.length() && font.stringWidth(rest.substring(0, end + 1)) <= room) {
        end++;
      }
      int space = rest.lastIndexOf(' ', end);
      end = end < rest.length() && space > 0 ? space : end;
      wrapped.add(rest.substring(0, end));
      rest = rest.substring(end).trim();
    }
    return wrapped;
  }
}
