package covtree.imagej.picture;

import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Sets out a picture. The first panel starts at its top left corner, so that a calibration holds.
 *
 * <pre>
 * +---------+ +---------+  key
 * | caption | | caption |
 * |     bar | |         |  key
 * +---------+ +---------+
 * +---------+
 * | caption |
 * +---------+
 * </pre>
 */
final class FigureLayout {
  /** Smaller grids are enlarged, so that the lettering is smooth: 8.5 cm at 300 dots an inch. */
  private static final int LEAST_SIDE = 1000;

  /** Letters a thirtieth of the side are 8 points high in a column of that width. */
  private static final double EMS_PER_SIDE = 30;

  /** Sizes in ems. */
  private static final double MARGIN = 0.9;

  private static final double PANEL_GAP = 0.3;

  private final int gridWidth;
  private final int gridHeight;
  private final int panels;
  private final int columns;
  private final int panelWidth;
  private final int panelHeight;
  private final double em;
  private final int gap;

  /**
   * A layout for panels of one grid.
   *
   * @param aspect a grid pixel's height over its width
   * @param perRow how many panels belong in a row, or 0 to choose
   */
  FigureLayout(int gridWidth, int gridHeight, double aspect, int panels, int perRow) {
    this.gridWidth = gridWidth;
    this.gridHeight = gridHeight;
    this.panels = panels;
    double width = gridWidth * Math.max(1, 1 / aspect);
    double height = gridHeight * Math.max(1, aspect);
    columns =
        perRow > 0
            ? perRow
            : (int)
                Math.max(1, Math.min(panels, Math.ceil(Math.sqrt(panels * height / width) - 0.2)));
    // A whole factor keeps every pixel of the grid the same size.
    double zoom = Math.ceil(LEAST_SIDE / Math.max(columns * width, rows() * height));
    panelWidth = (int) Math.round(zoom * width);
    panelHeight = (int) Math.round(zoom * height);
    em =
        Math.max((double) columns * panelWidth, (double) rows() * panelHeight)
            / (panels > 1 ? 1.4 * EMS_PER_SIDE : EMS_PER_SIDE);
    gap = (int) Math.round(PANEL_GAP * em);
  }

  static int lineWidth(double em) {
    return (int) Math.max(1, Math.round(em / 18));
  }

  int panelWidth() {
    return panelWidth;
  }

  int panelHeight() {
    return panelHeight;
  }

  private int rows() {
    return (panels + columns - 1) / columns;
  }

  private Rectangle panel(int index) {
    return new Rectangle(
        index % columns * (panelWidth + gap),
        index / columns * (panelHeight + gap),
        panelWidth,
        panelHeight);
  }

  /**
   * Draws the picture.
   *
   * @param colors for each panel, the color of each pixel of the grid
   */
  BufferedImage draw(
      IntFunction<IntUnaryOperator> colors,
      List<String> captions,
      ScaleBar bar,
      List<ColorKey> keys,
      Workers workers) {
    Rectangle all = panel(columns - 1).union(panel(0)).union(panel(panels - 1));
    boolean barInside = panelHeight >= 6 * em && panelWidth >= bar.width(em) + 2 * MARGIN * em;
    double left = Math.max(all.width, barInside ? 0 : bar.width(em)) + MARGIN * em;
    KeyMargin margin = KeyMargin.of(keys, em, all.height);
    double width = left + margin.width() + 0.3 * em;
    double height =
        Math.max(margin.height(), all.height + (barInside ? 0 : ScaleBar.height(em) + 0.7 * em));
    BufferedImage picture = blank(width, height);
    for (int index = 0; index < panels; index++) {
      paint(picture, panel(index), colors.apply(index), workers);
    }
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    if (barInside) {
      drawOnPanel(pen, picture, inEmptierCorner(bar, picture));
    } else {
      pen.setColor(Color.BLACK);
      pen.fill(bar.at(0, all.height + 0.4 * em, em));
    }
    for (int index = 0; index < panels; index++) {
      if (!captions.get(index).isEmpty()) {
        double size = Math.min(em, Math.min(panelHeight / 2.5, panelWidth / 10.0));
        Lettering caption = Lettering.fitted(captions.get(index), size, panelWidth - size);
        drawOnPanel(pen, picture, caption.at(panel(index).x + size / 2, panel(index).y + size, 0));
      }
    }
    pen.translate((int) Math.round(left), 0);
    margin.draw(pen);
    pen.dispose();
    return picture;
  }

  private static BufferedImage blank(double width, double height) {
    String what = String.format(Locale.ROOT, "A picture of %,.0f x %,.0f pixels", width, height);
    if (width * height > Memory.LONGEST_ARRAY) {
      throw new InputException(what + " is more than Java can hold. Use a larger pixelsize.");
    }
    Memory.require(4 * width * height, what, "Use a larger pixelsize");
    BufferedImage picture =
        new BufferedImage(
            (int) Math.ceil(width), (int) Math.ceil(height), BufferedImage.TYPE_INT_RGB);
    Arrays.fill(pixels(picture), ColorMaps.WHITE);
    return picture;
  }

  static int[] pixels(BufferedImage picture) {
    return ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
  }

  private void paint(
      BufferedImage picture, Rectangle panel, IntUnaryOperator colors, Workers workers) {
    int[] pixels = pixels(picture);
    int[] sources =
        IntStream.range(0, panelWidth)
            .map(x -> (int) ((x + 0.5) * gridWidth / panelWidth))
            .toArray();
    workers.forRanges(
        "Drawing the picture",
        panelHeight,
        1 + (1 << 16) / panelWidth,
        () ->
            (from, to) -> {
              for (int y = from; y < to; y++) {
                int row = gridWidth * (int) ((y + 0.5) * gridHeight / panelHeight);
                int start = (panel.y + y) * picture.getWidth() + panel.x;
                for (int x = 0; x < panelWidth; x++) {
                  boolean repeated = x > 0 && sources[x] == sources[x - 1];
                  pixels[start + x] =
                      repeated ? pixels[start + x - 1] : colors.applyAsInt(row + sources[x]);
                }
              }
            });
  }

  /** At the bottom right of the first panel, unless that would hide much more than the left. */
  private Shape inEmptierCorner(ScaleBar bar, BufferedImage picture) {
    double y = panelHeight - MARGIN * em - ScaleBar.height(em);
    Shape right = bar.at(panelWidth - MARGIN * em - bar.width(em), y, em);
    Shape left = bar.at(MARGIN * em, y, em);
    return spread(picture, right) > 2 * spread(picture, left) + 2 ? left : right;
  }

  /** The mean distance of the lumas around a shape from their mean. */
  private static double spread(BufferedImage picture, Shape shape) {
    float[] lumas = lumas(picture, shape);
    double mean = mean(lumas);
    for (int i = 0; i < lumas.length; i++) {
      lumas[i] = (float) Math.abs(lumas[i] - mean);
    }
    return mean(lumas);
  }

  private static float[] lumas(BufferedImage picture, Shape shape) {
    Rectangle box =
        shape.getBounds().intersection(new Rectangle(picture.getWidth(), picture.getHeight()));
    int[] pixels = pixels(picture);
    float[] lumas = new float[box.isEmpty() ? 0 : box.width * box.height];
    for (int i = 0; i < lumas.length; i++) {
      lumas[i] =
          Underlay.luma(
              pixels[(box.y + i / box.width) * picture.getWidth() + box.x + i % box.width]);
    }
    return lumas;
  }

  private static double mean(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / Math.max(1, values.length);
  }

  /** White on a dark place and black on a light one, with a faint rim in case it is mixed. */
  private void drawOnPanel(Graphics2D pen, BufferedImage picture, Shape shape) {
    boolean light = mean(lumas(picture, shape)) > 150;
    pen.setColor(light ? new Color(255, 255, 255, 140) : new Color(0, 0, 0, 140));
    pen.setStroke(new BasicStroke((float) (em / 9), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(shape);
    pen.setColor(light ? Color.BLACK : Color.WHITE);
    pen.fill(shape);
  }
}
