package covtree.geometry;

/** Angles of an undirected axis, in degrees, as ImageJ measures them: y points down. */
public final class Direction {
  private Direction() {}

  /** Counterclockwise on the screen from the x axis, from 0 up to 180. */
  public static double angle(double x, double y) {
    return Math.toDegrees(StrictMath.atan2(Math.abs(y), upperEnd(x, y) * x + 0.0)) % 180;
  }

  /** How far the end that {@link #angle} points to rises towards +z, from -90 to 90. */
  public static double elevation(double x, double y, double z) {
    double sign = upperEnd(x, y);
    // An angle that rounds to 180 is given as 0, which is the other end.
    double rise = (angle(x, y) == 0 && sign * x < 0 ? -sign : sign) * z;
    return Math.toDegrees(StrictMath.atan2(rise, StrictMath.hypot(x, y))) + 0.0;
  }

  private static double upperEnd(double x, double y) {
    return y > 0 || (y == 0 && x < 0) ? -1 : 1;
  }
}
