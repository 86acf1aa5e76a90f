package covtree.demo;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Lays panels of one size out in rows, each under a title and a line of detail. */
final class ContactSheet {
  private static final int COLUMNS = 4;
  private static final int GAP = 14;
  private static final int CAPTION = 48;
  private static final int NARROWEST_COLUMN = 400;

  private final List<BufferedImage> panels = new ArrayList<>();
  private final List<String> titles = new ArrayList<>();
  private final List<String> details = new ArrayList<>();

  void add(BufferedImage panel, String title, String detail) {
    panels.add(panel);
    titles.add(title);
    details.add(detail);
  }

  BufferedImage draw(Consumer<String> log) {
    int across = Math.max(NARROWEST_COLUMN, panels.get(0).getWidth()) + GAP;
    int down = CAPTION + panels.get(0).getHeight() + GAP;
    int rows = (panels.size() + COLUMNS - 1) / COLUMNS;
    BufferedImage sheet =
        new BufferedImage(GAP + COLUMNS * across, GAP + rows * down, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setColor(new Color(0x202228));
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    for (int i = 0; i < panels.size(); i++) {
      int left = GAP + i % COLUMNS * across;
      int top = GAP + i / COLUMNS * down;
      pen.drawImage(panels.get(i), left, top + CAPTION, null);
      try {
        write(pen, titles.get(i), Font.BOLD, Color.WHITE, left, top + 17);
        write(pen, details.get(i), Font.PLAIN, new Color(0xb8bcc8), left, top + 38);
      } catch (RuntimeException | LinkageError | InternalError e) {
        // Servers often have no fonts, and each JDK fails in its own way.
        log.accept(
            "No font to label panel "
                + (i + 1)
                + ": "
                + titles.get(i)
                + " ("
                + details.get(i)
                + ").");
      }
    }
    return sheet;
  }

  private static void write(Graphics2D pen, String text, int style, Color colour, int x, int y) {
    pen.setFont(new Font(Font.SANS_SERIF, style, 16));
    pen.setColor(colour);
    pen.drawString(text, x, y);
  }
}
