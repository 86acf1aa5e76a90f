package covtree.demo;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Lays panels out in rows, each under a title and a line of detail, with one more column set apart
 * at the right. ImageJ shows the sheet at a third of its size on a laptop, so the letters are
 * large.
 */
final class ContactSheet {
  private static final int COLUMNS = 4;
  private static final int GAP = 14;
  private static final int ASIDE_GAP = 40;
  private static final int CAPTION = 90;
  private static final int FONT_SIZE = 36;

  private static final class Panel {
    final BufferedImage picture;
    final String title;
    final String detail;

    Panel(BufferedImage picture, String title, String detail) {
      this.picture = picture;
      this.title = title;
      this.detail = detail;
    }
  }

  private final List<Panel> panels = new ArrayList<>();
  private final List<Panel> aside = new ArrayList<>();

  /** No picture is larger than {@link SheetPanels#SIDE}. */
  void add(BufferedImage picture, String title, String detail) {
    panels.add(new Panel(picture, title, detail));
  }

  /** Adds a panel to the column at the right, which has room for one in each row. */
  void addAside(BufferedImage picture, String title, String detail) {
    aside.add(new Panel(picture, title, detail));
  }

  BufferedImage draw(Consumer<String> log) {
    int across = SheetPanels.SIDE + GAP;
    int down = CAPTION + panels.get(0).picture.getHeight() + GAP;
    int rows = (panels.size() + COLUMNS - 1) / COLUMNS;
    int asideLeft = GAP + COLUMNS * across + ASIDE_GAP;
    BufferedImage sheet =
        new BufferedImage(
            aside.isEmpty() ? asideLeft - ASIDE_GAP : asideLeft + across,
            GAP + rows * down,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setColor(new Color(0x202228));
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    for (int i = 0; i < panels.size(); i++) {
      draw(pen, panels.get(i), GAP + i % COLUMNS * across, GAP + i / COLUMNS * down, log);
    }
    for (int i = 0; i < aside.size(); i++) {
      draw(pen, aside.get(i), asideLeft, GAP + i * down, log);
    }
    return sheet;
  }

  private static void draw(Graphics2D pen, Panel panel, int left, int top, Consumer<String> log) {
    pen.drawImage(panel.picture, left, top + CAPTION, null);
    try {
      write(pen, panel.title, Font.BOLD, Color.WHITE, left, top + FONT_SIZE);
      write(pen, panel.detail, Font.PLAIN, new Color(0xd8dce8), left, top + CAPTION - GAP);
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Servers often have no fonts, and each JDK fails in its own way.
      log.accept("No font to label a panel: " + panel.title + " (" + panel.detail + ").");
    }
  }

  /** Text that is wider than its panel is made smaller. */
  private static void write(Graphics2D pen, String text, int style, Color color, int x, int y) {
    Font font = new Font(Font.SANS_SERIF, style, FONT_SIZE);
    float fit = SheetPanels.SIDE / (float) pen.getFontMetrics(font).stringWidth(text);
    pen.setFont(font.deriveFont(FONT_SIZE * Math.min(1, fit)));
    pen.setColor(color);
    pen.drawString(text, x, y);
  }
}
