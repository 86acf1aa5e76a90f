package covtree.imagej.picture;

import covtree.table.Units;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** A bar of a round length, labeled in the unit that gives it the shortest number. */
final class ScaleBar {
  private static final double MOST_SHARE_OF_WIDTH = 0.25;

  /** Families of units, each from its largest down. */
  private static final String[][] UNITS = {
    {"km", "m", "mm", "µm", "nm"}, {"deg", "arcmin", "arcsec", "mas"}
  };

  /** In pixels of the picture. */
  final int length;

  final String label;

  private ScaleBar(int length, String label) {
    this.length = length;
    this.label = label;
  }

  /**
   * A bar for a panel of that width.
   *
   * @param pixel the width of one of the picture's pixels
   * @param unit its unit, or empty if that is unknown
   */
  static ScaleBar of(int width, double pixel, String unit) {
    double longest = MOST_SHARE_OF_WIDTH * width * pixel;
    String shown = unitFor(longest, unit);
    double ratio = Units.ratio(unit, shown);
    double round = RoundNumbers.below(longest * ratio);
    String name = shown.isEmpty() ? "units" : shown.equals("pixel") ? "px" : shown;
    return new ScaleBar(
        (int) Math.round(round / ratio / pixel),
        RoundNumbers.text(round) + (name.equals("deg") ? "°" : " " + name));
  }

  private static String unitFor(double length, String unit) {
    for (String[] family : UNITS) {
      for (String other : family) {
        if (length * Units.ratio(unit, other) >= 1) {
          return other;
        }
      }
    }
    return unit;
  }

  double width(double em) {
    return Math.max(length, Lettering.of(label, em).width());
  }

  static double height(double em) {
    return 1.55 * em;
  }

  /** The bar with its label above it, in a box with that top left corner. */
  Shape at(double x, double y, double em) {
    double middle = x + width(em) / 2;
    double thickness = Math.rint(0.3 * em);
    Path2D shape = new Path2D.Double(Lettering.of(label, em).at(middle, y + 0.5 * em, 0.5));
    shape.append(
        new Rectangle2D.Double(
            Math.rint(middle - length / 2.0),
            Math.rint(y + height(em) - thickness),
            length,
            thickness),
        false);
    return shape;
  }
}
