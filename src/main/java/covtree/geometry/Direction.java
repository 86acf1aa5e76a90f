package covtree.geometry;

/**
 * Angles of an undirected axis, in degrees, as ImageJ measures them: y points down. The quick forms
 * have the precision of a float, and are for maps.
 */
public final class Direction {
  private Direction() {}

  /** Counterclockwise on the screen from the x axis, from 0 up to 180. */
  public static double angle(double x, double y) {
    return Math.toDegrees(StrictMath.atan2(Math.abs(y), upperEnd(x, y) * x + 0.0)) % 180;
  }

  /** How far the end that {@link #angle} points to rises towards +z, from -90 to 90. */
  public static double elevation(double x, double y, double z) {
    double rise = rise(x, y, z, angle(x, y));
    return Math.toDegrees(StrictMath.atan2(rise, StrictMath.hypot(x, y))) + 0.0;
  }

  public static float quickAngle(double x, double y) {
    float angle = (float) Arctangent.degrees(Math.abs(y), upperEnd(x, y) * x);
    return angle < 180 ? angle : 0;
  }

  /** Takes a unit vector. */
  public static float quickElevation(double x, double y, double z) {
    return (float) Arctangent.degrees(rise(x, y, z, quickAngle(x, y)), Math.sqrt(x * x + y * y));
  }

  private static double rise(double x, double y, double z, double angle) {
    double sign = upperEnd(x, y);
    // An angle that rounds to 180 is given as 0, which is the other end.
    return (angle == 0 && sign * x < 0 ? -sign : sign) * z;
  }

  private static double upperEnd(double x, double y) {
    return y > 0 || (y == 0 && x < 0) ? -1 : 1;
  }
}
