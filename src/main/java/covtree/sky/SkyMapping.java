package covtree.sky;

import covtree.table.PointTable;
import covtree.table.SkyFrame;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ties the coordinates of a plane to the sky, as a FITS world coordinate system (WCS) does. A
 * matrix takes the offset from a reference point to degrees east and north, and a projection takes
 * those to the sphere.
 */
public final class SkyMapping {
  private static final List<String> PROJECTIONS = Arrays.asList("TAN", "SIN", "ARC", "ZEA", "CAR");
  private static final String LONGITUDE = "(RA--|.LON)-\\w{3}.*";
  private static final String LATITUDE = "(DEC-|.LAT)-\\w{3}.*";

  /** FITS's name for the longitude, such as "RA--" or "GLON". */
  private final String longitudeName;

  private final String projection;

  /** The reference point's longitude and latitude in degrees, and its place in the plane. */
  private final double[] center;

  private final double[] reference;

  /** Degrees east per x and per y, then degrees north per x and per y. */
  private final double[] matrix;

  /** The directions east, north and outwards at the reference point. */
  private final double[][] basis;

  SkyMapping(
      String longitudeName,
      String projection,
      double[] center,
      double[] reference,
      double[] matrix) {
    this.longitudeName = longitudeName;
    this.projection = projection;
    this.center = center;
    this.reference = reference;
    this.matrix = matrix;
    basis =
        new double[][] {
          direction(center[0] + 90, 0),
          direction(center[0], center[1] + 90),
          direction(center[0], center[1])
        };
  }

  /** How a table's x and y lie on the sky, or null if it does not say. */
  public static @Nullable SkyMapping of(PointTable table) {
    if (table.skyFrame() != SkyFrame.NONE) {
      // Plain longitudes and latitudes are the plate carree projection about the equator.
      double degrees = SkyProjection.degreesPerUnit(table);
      double middle = (table.lowest(0) + table.highest(0)) / 2;
      return !(degrees > 0)
          ? null
          : new SkyMapping(
              longitudeName(table.skyFrame()),
              "CAR",
              new double[] {middle * degrees, 0},
              new double[] {middle, 0},
              new double[] {degrees, 0, 0, degrees});
    }
    Map<String, String> cards = new LinkedHashMap<>();
    String[][] names = {
      {"TCTYP", "CTYPE"},
      {"TCRVL", "CRVAL"},
      {"TCRPX", "CRPIX"},
      {"TCDLT", "CDELT"},
      {"TCROT", "CROTA"},
      {"TCD1", "CD1_"},
      {"TCD2", "CD2_"}
    };
    for (int axis = 0; axis < 2; axis++) {
      for (String[] name : names) {
        String value = table.axisKeywords(axis).get(name[0]);
        if (value != null) {
          cards.put(name[1] + (axis + 1), value.trim());
        }
      }
    }
    boolean scaled = cards.containsKey("CDELT1") || cards.containsKey("CD1_1");
    SkyMapping stored = scaled ? ofImage(cards) : null;
    return stored == null
        ? null
        : stored.inPlane(
            new double[2], new double[] {1 / table.axisScale(0), 1 / table.axisScale(1)});
  }

  /** The mapping of FITS's pixel coordinates, or null if the header has no celestial axes. */
  public static @Nullable SkyMapping ofImage(Map<String, String> cards) {
    int lon = cards.getOrDefault("CTYPE1", "").matches(LONGITUDE) ? 1 : 2;
    int lat = 3 - lon;
    String type = cards.getOrDefault("CTYPE" + lon, "");
    if (!type.matches(LONGITUDE) || !cards.getOrDefault("CTYPE" + lat, "").matches(LATITUDE)) {
      return null;
    }
    double[] matrix = new double[4];
    double turn = Math.toRadians(number(cards, "CROTA" + lat, 0));
    for (int i = 0; i < 4; i++) {
      int world = i < 2 ? lon : lat;
      int pixel = 1 + i % 2;
      String element = world + "_" + pixel;
      if (cards.containsKey("CD1_1") || cards.containsKey("CD1_2")) {
        matrix[i] = number(cards, "CD" + element, 0);
      } else if (turn == 0 || cards.containsKey("PC1_1")) {
        matrix[i] =
            number(cards, "CDELT" + world, 1)
                * number(cards, "PC" + element, world == pixel ? 1 : 0);
      } else {
        double share =
            world == pixel ? StrictMath.cos(turn) : StrictMath.sin(world == lon ? -turn : turn);
        matrix[i] = number(cards, "CDELT" + pixel, 1) * share;
      }
    }
    return new SkyMapping(
        type.substring(0, 4),
        type.substring(5, 8),
        new double[] {number(cards, "CRVAL" + lon, 0), number(cards, "CRVAL" + lat, 0)},
        new double[] {number(cards, "CRPIX1", 0), number(cards, "CRPIX2", 0)},
        matrix);
  }

  private static double number(Map<String, String> cards, String keyword, double absent) {
    String text = cards.get(keyword);
    try {
      return text == null ? absent : Double.parseDouble(text.replace('D', 'E'));
    } catch (NumberFormatException e) {
      throw new InputException("The sky coordinates' " + keyword + " is not a number: " + text, e);
    }
  }

  /** A table that does not name its frame is taken to be equatorial. */
  static String longitudeName(SkyFrame frame) {
    return frame == SkyFrame.GALACTIC ? "GLON" : frame == SkyFrame.ECLIPTIC ? "ELON" : "RA--";
  }

  String longitudeName() {
    return longitudeName;
  }

  /** The keywords of the x and y columns of a table in this plane, as {@link #of} reads them. */
  List<Map<String, String>> columnKeywords() {
    List<Map<String, String>> columns = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      Map<String, String> column = new LinkedHashMap<>();
      column.put("TCTYP", axisType(axis));
      column.put("TCRVL", Double.toString(center[axis]));
      column.put("TCRPX", Double.toString(reference[axis]));
      column.put("TCD1", Double.toString(degreesPerStep(0, axis)));
      column.put("TCD2", Double.toString(degreesPerStep(1, axis)));
      columns.add(column);
    }
    return columns;
  }

  /** The FITS type of the longitude's axis, 0, or of the latitude's, 1. */
  public String axisType(int axis) {
    String latitude = longitudeName.equals("RA--") ? "DEC-" : longitudeName.charAt(0) + "LAT";
    return (axis == 0 ? longitudeName : latitude) + "-" + projection;
  }

  /** The reference point's longitude, 0, or latitude, 1, in degrees. */
  public double center(int axis) {
    return center[axis];
  }

  /** The reference point's place in the plane. */
  public double reference(int axis) {
    return reference[axis];
  }

  /** The degrees east, 0, or north, 1, that one unit along an axis of the plane makes. */
  public double degreesPerStep(int towards, int axis) {
    return matrix[2 * towards + axis];
  }

  /** The same mapping for new coordinates, where the present ones are origin + step * new. */
  public SkyMapping inPlane(double[] origin, double[] step) {
    return new SkyMapping(
        longitudeName,
        projection,
        center,
        new double[] {(reference[0] - origin[0]) / step[0], (reference[1] - origin[1]) / step[1]},
        new double[] {
          matrix[0] * step[0], matrix[1] * step[1], matrix[2] * step[0], matrix[3] * step[1]
        });
  }

  /** Throws unless places can be taken from this mapping to another, and back. */
  public void requireFrameOf(SkyMapping points, String name) {
    requireKnownProjection(name);
    points.requireKnownProjection("The table");
    if (!longitudeName.equals(points.longitudeName)) {
      throw new InputException(
          String.format(
              "%s is in %s coordinates, but the points are in %s ones. Choose the table's columns"
                  + " to match, as in columns=l,b or columns=ra,dec.",
              name, frameName(), points.frameName()));
    }
  }

  void requireKnownProjection(String name) {
    if (!PROJECTIONS.contains(projection)) {
      throw new InputException(
          name
              + " has the projection "
              + projection
              + ". Reproject it to one of "
              + PROJECTIONS
              + ".");
    }
  }

  private String frameName() {
    return longitudeName.equals("GLON")
        ? "galactic"
        : longitudeName.equals("ELON") ? "ecliptic" : "equatorial";
  }

  static double[] direction(double longitude, double latitude) {
    double lon = Math.toRadians(longitude);
    double lat = Math.toRadians(latitude);
    double flat = StrictMath.cos(lat);
    return new double[] {
      flat * StrictMath.cos(lon), flat * StrictMath.sin(lon), StrictMath.sin(lat)
    };
  }

  /** A direction's longitude, from 0 to 360, and its latitude. */
  static double[] angles(double[] direction) {
    double longitude = Math.toDegrees(StrictMath.atan2(direction[1], direction[0]));
    double flat = StrictMath.hypot(direction[0], direction[1]);
    return new double[] {
      (longitude + 360) % 360, Math.toDegrees(StrictMath.atan2(direction[2], flat))
    };
  }

  /** The place of a direction in the plane; NaN if the projection does not show it. */
  public double[] toPlane(double[] direction) {
    double east = dot(direction, basis[0]);
    double north = dot(direction, basis[1]);
    double out = dot(direction, basis[2]);
    double u;
    double v;
    if (projection.equals("CAR")) {
      u = Math.toDegrees(StrictMath.atan2(east, out));
      v = Math.toDegrees(StrictMath.atan2(north, Math.sqrt(east * east + out * out)));
    } else {
      double stretch = Math.toDegrees(stretch(Math.sqrt(east * east + north * north), out));
      u = east * stretch;
      v = north * stretch;
    }
    double determinant = matrix[0] * matrix[3] - matrix[1] * matrix[2];
    return new double[] {
      reference[0] + (matrix[3] * u - matrix[1] * v) / determinant,
      reference[1] + (matrix[0] * v - matrix[2] * u) / determinant
    };
  }

  /** A zenithal projection's radius over the sine, for an angle from the reference point. */
  private double stretch(double sine, double cosine) {
    switch (projection) {
      case "TAN":
        return cosine > 0 ? 1 / cosine : Double.NaN;
      case "SIN":
        return cosine > 0 ? 1 : Double.NaN;
      case "ARC":
        return sine == 0 ? 1 : StrictMath.atan2(sine, cosine) / sine;
      default:
        return Math.sqrt(2 / (1 + cosine));
    }
  }

  /** The direction of a place in the plane. */
  public double[] toDirection(double x, double y) {
    double u = matrix[0] * (x - reference[0]) + matrix[1] * (y - reference[1]);
    double v = matrix[2] * (x - reference[0]) + matrix[3] * (y - reference[1]);
    double[] local;
    if (projection.equals("CAR")) {
      double[] turned = direction(u, v);
      local = new double[] {turned[1], turned[2], turned[0]};
    } else {
      double radius = Math.toRadians(Math.sqrt(u * u + v * v));
      double cosine = cosineAt(radius);
      double sine = projection.equals("ARC") ? StrictMath.sin(radius) : radius / stretch(0, cosine);
      double shrink = radius == 0 ? 0 : Math.toRadians(sine / radius);
      local = new double[] {u * shrink, v * shrink, cosine};
    }
    double[] direction = new double[3];
    for (int i = 0; i < 3; i++) {
      direction[i] = local[0] * basis[0][i] + local[1] * basis[1][i] + local[2] * basis[2][i];
    }
    return direction;
  }

  /** The cosine of the angle that a zenithal projection shows at a radius. */
  private double cosineAt(double radius) {
    switch (projection) {
      case "TAN":
        return 1 / Math.sqrt(1 + radius * radius);
      case "SIN":
        return Math.sqrt(1 - radius * radius);
      case "ARC":
        return StrictMath.cos(radius);
      default:
        return 1 - radius * radius / 2;
    }
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
