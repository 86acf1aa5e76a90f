package covtree.imagej.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.function.DoubleToIntFunction;

/** An upright bar of colors, with round numbers beside it and a title that reads upwards. */
final class ColorBar implements ColorKey {
  private static final double BAR_WIDTH = 1.1;
  private static final double TICK = 0.3;
  private static final double GAP = 0.25;

  private final String title;
  private final double least;
  private final double most;
  private final DoubleToIntFunction colors;

  /** Takes the color at each share of the way from the least value to the most. */
  ColorBar(String title, double least, double most, DoubleToIntFunction colors) {
    this.title = title;
    this.least = least;
    this.most = most;
    this.colors = colors;
  }

  /** The power of ten that the numbers are given in, where they would be long without one. */
  private int exponent() {
    int exponent = RoundNumbers.exponent(Math.max(Math.abs(least), Math.abs(most)));
    return exponent < -2 || exponent > 4 ? exponent : 0;
  }

  private Lettering title(double em) {
    String power = exponent() == 0 ? "" : " (×10" + Lettering.superscript(exponent()) + ")";
    return Lettering.fitted(title + power, em, 24 * em);
  }

  private double[] ticks(double em, double height) {
    int parts = (int) Math.max(3, Math.min(7, height / (1.7 * em)));
    return RoundNumbers.multiples(least, most, RoundNumbers.step(most - least, parts));
  }

  private Lettering label(double tick, double em) {
    return Lettering.of(RoundNumbers.text(RoundNumbers.scaled(tick, -exponent())), em);
  }

  @Override
  public double width(double em, double height) {
    double labels =
        Arrays.stream(ticks(em, height)).map(tick -> label(tick, em).width()).max().orElse(0);
    return (BAR_WIDTH + TICK + GAP + 1.6) * em + labels;
  }

  @Override
  public double leastHeight(double em) {
    return Math.max(7 * em, title(em).width());
  }

  @Override
  public boolean stretches() {
    return true;
  }

  @Override
  public void draw(Graphics2D pen, double em, int height, double width) {
    // The numbers at the ends reach beyond the bar, and must stay within the height.
    int top = (int) Math.ceil((Lettering.DIGIT_HEIGHT / 2 + 0.15) * em);
    int rows = height - 2 * top;
    int right = (int) Math.round(BAR_WIDTH * em);
    int line = FigureLayout.lineWidth(em);
    pen.setColor(Color.BLACK);
    pen.fillRect(0, top - line, right + line, rows + 2 * line);
    for (double tick : ticks(em, height)) {
      double y = top - line + (rows + line) * (most - tick) / (most - least);
      pen.fillRect(right, (int) Math.round(y), (int) Math.round(TICK * em) + line, line);
      pen.fill(label(tick, em).at(right + (TICK + GAP) * em, y + line / 2.0, 0));
    }
    pen.fill(title(em).upwardsAt(width - 0.7 * em, height / 2.0));
    for (int row = 0; row < rows; row++) {
      pen.setColor(new Color(colors.applyAsInt(1 - row / (rows - 1.0))));
      pen.fillRect(line, top + row, right - line, 1);
    }
  }
}
