package covtree.imagej.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.function.DoubleToIntFunction;

/** A fan of spokes, each in the color of a structure that runs its way. */
final class DirectionWheel implements ColorKey {
  private static final double RADIUS = 2.5;
  private static final double WIDTH = 6.4;
  private static final int SPOKE_DEGREES = 15;

  private final DoubleToIntFunction colors;
  private final int gray;

  /** Takes the color of each angle in degrees, and that of a place with no direction. */
  DirectionWheel(DoubleToIntFunction colors, int gray) {
    this.colors = colors;
    this.gray = gray;
  }

  @Override
  public double width(double em, double height) {
    return WIDTH * em;
  }

  @Override
  public double leastHeight(double em) {
    return (2 * RADIUS + 4.8) * em;
  }

  @Override
  public boolean stretches() {
    return false;
  }

  @Override
  public void draw(Graphics2D pen, double em, int height, double width) {
    double radius = RADIUS * em;
    double x = radius;
    double y = radius + 2.9 * em;
    pen.setColor(Color.BLACK);
    pen.fill(Lettering.of("Direction", em).at(0, 0.5 * em, 0));
    pen.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
    pen.fill(Lettering.of("0°", em).at(x + radius + 0.3 * em, y, 0));
    pen.fill(Lettering.of("45°", em).at(x + 0.78 * radius, y - 0.88 * radius, 0));
    pen.fill(Lettering.of("90°", em).at(x + 0.2 * em, y - radius - 0.65 * em, 0.5));
    ChannelLegend.drawEntry(pen, em, gray, Lettering.of("None", em), 0, y + radius + 1.2 * em);
    pen.setStroke(
        new BasicStroke((float) (0.2 * em), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int degrees = 0; degrees < 360; degrees += SPOKE_DEGREES) {
      double dx = radius * StrictMath.cos(Math.toRadians(degrees));
      double dy = -radius * StrictMath.sin(Math.toRadians(degrees)); // y points down
      pen.setColor(new Color(colors.applyAsInt(degrees)));
      pen.draw(new Line2D.Double(x + 0.36 * dx, y + 0.36 * dy, x + 0.88 * dx, y + 0.88 * dy));
    }
  }
}
