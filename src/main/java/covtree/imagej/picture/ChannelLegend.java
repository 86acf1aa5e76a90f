package covtree.imagej.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import java.util.stream.IntStream;

/** The channels' names, each beside its color, in as many columns as they need. */
final class ChannelLegend implements ColorKey {
  private static final double LINE = 1.35;
  private static final double SWATCH = 0.9;
  private static final double INDENT = 1.35;
  private static final double WIDEST_NAME = 13;
  private static final int MOST_ROWS = 20;

  private final List<String> names;
  private final int[] colors;

  ChannelLegend(List<String> names, int[] colors) {
    this.names = names;
    this.colors = colors;
  }

  private int columns() {
    return (names.size() + MOST_ROWS - 1) / MOST_ROWS;
  }

  private int rows() {
    return (names.size() + columns() - 1) / columns();
  }

  /** A long legend has smaller letters. */
  private double size(double em) {
    return columns() > 1 ? 0.7 * em : em;
  }

  private Lettering name(int channel, double size) {
    return Lettering.fitted(names.get(channel), size, WIDEST_NAME * size);
  }

  private double columnWidth(double size) {
    return (INDENT + 0.7) * size
        + IntStream.range(0, names.size()).mapToDouble(c -> name(c, size).width()).max().orElse(0);
  }

  @Override
  public double width(double em, double height) {
    return columns() * columnWidth(size(em)) - 0.6 * size(em);
  }

  @Override
  public double leastHeight(double em) {
    return rows() * LINE * size(em);
  }

  @Override
  public boolean stretches() {
    return false;
  }

  @Override
  public void draw(Graphics2D pen, double em, int height, double width) {
    double size = size(em);
    double across = columnWidth(size);
    for (int c = 0; c < names.size(); c++) {
      int column = c / rows();
      drawEntry(
          pen, size, colors[c], name(c, size), column * across, (c % rows() + 0.5) * LINE * size);
    }
  }

  /** A square of color and its name, from that x and centered on that y. */
  static void drawEntry(Graphics2D pen, double em, int color, Lettering name, double x, double y) {
    int side = (int) Math.round(SWATCH * em);
    int left = (int) Math.round(x);
    int top = (int) Math.round(y - side / 2.0);
    int line = FigureLayout.lineWidth(em);
    pen.setColor(Color.BLACK);
    pen.fillRect(left, top, side, side);
    pen.fill(name.at(x + INDENT * em, y, 0));
    pen.setColor(new Color(color));
    pen.fillRect(left + line, top + line, side - 2 * line, side - 2 * line);
  }
}
