package covtree.geometry;

import java.util.stream.IntStream;

/** Angles of an undirected axis, in degrees, as ImageJ measures them: y points down. */
public final class Direction {
  /** So many that a straight line between two steps errs by under 1e-6 degrees. */
  private static final int STEPS = 4096;

  /** In degrees, for slopes from 0 to one step beyond 1. */
  private static final double[] ARCTANGENTS =
      IntStream.rangeClosed(0, STEPS + 1)
          .mapToDouble(step -> Math.toDegrees(StrictMath.atan((double) step / STEPS)))
          .toArray();

  private Direction() {}

  /** Counterclockwise on the screen from the x axis, from 0 up to 180. */
  public static double angle(double x, double y) {
    return Math.toDegrees(StrictMath.atan2(Math.abs(y), upperEnd(x, y) * x + 0.0)) % 180;
  }

  /**
   * Half the angle of a vector that is not 0, from 0 to 180 inclusive. It reads a table, which is
   * fast enough for every pixel of an image.
   */
  public static double halfAngle(double x, double y) {
    double run = Math.abs(x);
    double rise = Math.abs(y);
    double place = STEPS * (rise > run ? run / rise : rise / run);
    int below = (int) place;
    double angle =
        ARCTANGENTS[below] + (place - below) * (ARCTANGENTS[below + 1] - ARCTANGENTS[below]);
    angle = rise > run ? 90 - angle : angle;
    angle = x < 0 ? 180 - angle : angle;
    return (y > 0 ? 360 - angle : angle) / 2;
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
