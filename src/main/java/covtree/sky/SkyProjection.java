package covtree.sky;

import covtree.geometry.PointSet;
import covtree.table.PointTable;
import covtree.table.SkyFrame;
import covtree.table.Units;
import covtree.task.InputException;
import covtree.task.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Projects longitudes and latitudes onto the plane that touches the sky at the field's center (the
 * gnomonic projection, FITS's TAN). x runs west and y runs south, so that an image, whose y runs
 * down, has north up and east left.
 */
public final class SkyProjection {
  /** In degrees from the center. There the plane enlarges areas by 54%. */
  private static final double WIDEST = 30;

  /** A smaller distortion, as a share of a length or an area, gets no note. */
  private static final double NOTICEABLE = 0.01;

  /** The center is found from at most this many points. */
  private static final int MOST_SAMPLED = 100_000;

  private SkyProjection() {}

  /** The table on a tangent plane of its own. */
  public static PointTable project(PointTable table, Consumer<String> notes) {
    IntFunction<double[]> directions = directions(table);
    SkyMapping own = SkyMapping.of(table);
    String frame = own == null ? SkyMapping.longitudeName(SkyFrame.NONE) : own.longitudeName();
    String unit = Units.ratio(table.unit(), "deg") > 0 ? table.unit() : "deg";
    double[] center = center(directions, table.points().size());
    SkyMapping plane = tangentPlane(frame, center, Units.ratio(unit, "deg"));
    PointTable projected = place(table, directions, plane, unit);
    double radius = radius(projected.points(), Units.ratio(unit, "rad"));
    if (!(radius <= WIDEST)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The field is too wide for projection=sky: it reaches %s from its center, and the"
                  + " limit is %.0f deg. Keep a part of it, as in where=\"dec > 60\".",
              radius < 90 ? String.format(Locale.ROOT, "%.1f deg", radius) : "past 90 deg",
              WIDEST));
    }
    notes.accept(
        String.format(
            Locale.ROOT,
            "Projected the sky onto the plane that touches it at longitude %.6f, latitude %+.6f"
                + " deg. x and y are %s west and south of there, so north is up and east is left.",
            center[0],
            center[1],
            unit));
    double enlarged = StrictMath.pow(StrictMath.cos(Math.toRadians(radius)), -3) - 1;
    if (enlarged > NOTICEABLE) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "At the field's edge, %.1f deg from its center, the plane enlarges areas by %.0f%%.",
              radius,
              100 * enlarged));
    }
    if (own == null || table.skyFrame() == SkyFrame.GEOGRAPHIC) {
      notes.accept("The columns name no sky frame, so they were taken for RA and Dec.");
    }
    return projected;
  }

  /** A second table, on the plane of one that is projected already. */
  public static PointTable onto(PointTable projected, PointTable other, String name) {
    SkyMapping plane = SkyMapping.of(projected);
    SkyMapping own = SkyMapping.of(other);
    if (plane == null) {
      throw new IllegalArgumentException("The first table is not projected.");
    }
    if (own != null) {
      own.requireFrameOf(plane, name);
    }
    return onto(plane, projected.unit(), other);
  }

  /** A table on a given plane, whose coordinates are in a given unit. */
  public static PointTable onto(SkyMapping plane, String unit, PointTable table) {
    PointTable placed = place(table, directions(table), plane, unit);
    if (Double.isNaN(radius(placed.points(), 1))) {
      throw new InputException(
          "Some points lie on the far side of the sky from the field. Leave them out with where.");
    }
    return placed;
  }

  /**
   * What one unit of a table of angles is in degrees; NaN if its unit is no angle. Columns with no
   * unit of their own hold degrees, even if the user has asked for results in a smaller unit.
   */
  static double degreesPerUnit(PointTable table) {
    double degrees = table.unit().isEmpty() ? 1 : Units.ratio(table.unit(), "deg");
    boolean onlyNamed = table.preview().ownUnit().isEmpty() && table.axisScale(0) == 1;
    return degrees < 1 && onlyNamed ? 1 : degrees;
  }

  private static IntFunction<double[]> directions(PointTable table) {
    PointSet points = table.points();
    SkyMapping events = table.skyFrame() == SkyFrame.NONE ? SkyMapping.of(table) : null;
    if (events != null) {
      events.requireKnownProjection("The table");
      return point -> events.toDirection(points.get(point, 0), points.get(point, 1));
    }
    double degrees = degreesPerUnit(table);
    double steepest = degrees * Math.max(table.highest(1), -table.lowest(1));
    double farthest = degrees * Math.max(table.highest(0), -table.lowest(0));
    if (!(steepest <= 90 + 1e-9 && farthest <= 720)) {
      throw new InputException(
          "projection=sky needs a longitude and a latitude, but "
              + (degrees > 0
                  ? "these are out of range. " + table.describeRanges()
                  : "the points are in " + table.unit() + ".")
              + " Name the right columns, as in columns=ra,dec.");
    }
    return point ->
        SkyMapping.direction(degrees * points.get(point, 0), degrees * points.get(point, 1));
  }

  /**
   * From the mean direction to the middle of the field's extent, which bright sources do not pull.
   */
  private static double[] center(IntFunction<double[]> directions, int count) {
    List<double[]> sample = new ArrayList<>();
    double[] sum = new double[3];
    for (int point = 0; point < count; point += 1 + count / MOST_SAMPLED) {
      double[] direction = directions.apply(point);
      sample.add(direction);
      for (int i = 0; i < 3; i++) {
        sum[i] += direction[i];
      }
    }
    double[] center = SkyMapping.angles(sum);
    // Distances from the center are true in this projection, however wide the field is.
    SkyMapping plane =
        new SkyMapping("RA--", "ARC", center, new double[2], new double[] {1, 0, 0, 1});
    double[] low = new double[2];
    double[] high = new double[2];
    for (double[] direction : sample) {
      double[] place = plane.toPlane(direction);
      for (int axis = 0; axis < 2; axis++) {
        low[axis] = Math.min(low[axis], place[axis]);
        high[axis] = Math.max(high[axis], place[axis]);
      }
    }
    center = SkyMapping.angles(plane.toDirection((low[0] + high[0]) / 2, (low[1] + high[1]) / 2));
    // Rounded to the digits that the note gives, so that the note says all there is to know.
    return new double[] {Math.rint(center[0] * 1e6) / 1e6 % 360, Math.rint(center[1] * 1e6) / 1e6};
  }

  private static SkyMapping tangentPlane(String frame, double[] center, double degrees) {
    return new SkyMapping(
        frame, "TAN", center, new double[2], new double[] {-degrees, 0, 0, -degrees});
  }

  private static PointTable place(
      PointTable table, IntFunction<double[]> directions, SkyMapping plane, String unit) {
    int dimensions = table.points().dimensions();
    Memory.require(
        8.0 * table.points().coordinates().length, "Projecting the points", "Use fewer rows");
    double[] coordinates = table.points().coordinates().clone();
    for (int point = 0; point < table.points().size(); point++) {
      System.arraycopy(
          plane.toPlane(directions.apply(point)), 0, coordinates, point * dimensions, 2);
    }
    return table.projected(new PointSet(dimensions, coordinates), unit, plane.columnKeywords());
  }

  /** The greatest angle from a tangent plane's center, in degrees; NaN past its horizon. */
  private static double radius(PointSet points, double radiansPerUnit) {
    double most = 0;
    for (int point = 0; point < points.size(); point++) {
      double x = points.get(point, 0);
      double y = points.get(point, 1);
      most = Math.max(most, x * x + y * y);
    }
    return Math.toDegrees(StrictMath.atan(Math.sqrt(most) * radiansPerUnit));
  }

  /** Says what taking a table's longitudes and latitudes for flat coordinates does to it. */
  public static void noteDistortion(PointTable table, Consumer<String> notes) {
    double degrees = table.skyFrame() == SkyFrame.NONE ? Double.NaN : degreesPerUnit(table);
    double steepest = degrees * Math.max(table.highest(1), -table.lowest(1));
    if (!(steepest <= 90)) {
      return;
    }
    if (isSplit(table.points(), degrees)) {
      notes.accept(
          "These sky coordinates are split in two where the longitude wraps around, because they"
              + " were taken as flat. Set projection=sky to join the field.");
    }
    double stretch = 1 / StrictMath.cos(Math.toRadians(steepest));
    if (stretch - 1 > NOTICEABLE) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "These sky coordinates are distorted, because they were taken as flat: at latitude"
                  + " %.0f deg, shapes are %s times too wide. Set projection=sky for true shapes.",
              steepest,
              stretch > 100 ? "over 100" : String.format(Locale.ROOT, "%.2f", stretch)));
    }
  }

  /** Whether a wider gap lies between the longitudes than beyond their ends, around the circle. */
  private static boolean isSplit(PointSet points, double degrees) {
    BitSet occupied = new BitSet();
    for (int point = 0; point < points.size(); point++) {
      occupied.set((int) Math.max(0, Math.min(1080, degrees * points.get(point, 0) + 360)));
    }
    int first = occupied.nextSetBit(0);
    int widest = 0;
    for (int at = first; at < occupied.length() - 1; at = occupied.nextSetBit(at + 1)) {
      widest = Math.max(widest, occupied.nextSetBit(at + 1) - at);
    }
    // Sparse points all around the sky leave gaps too, but none of a quarter of the circle.
    return widest > Math.max(90, 360 - (occupied.length() - 1 - first));
  }
}
