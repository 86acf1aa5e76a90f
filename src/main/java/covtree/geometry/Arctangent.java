package covtree.geometry;

import java.util.stream.IntStream;

/** The arctangent from a table: the same on any machine, and fast enough for every pixel. */
final class Arctangent {
  /** So many that a straight line between two steps errs by under 1e-6 degrees. */
  private static final int STEPS = 4096;

  /** In degrees, for slopes from 0 to one step beyond 1. */
  private static final double[] ANGLES =
      IntStream.rangeClosed(0, STEPS + 1)
          .mapToDouble(step -> Math.toDegrees(StrictMath.atan((double) step / STEPS)))
          .toArray();

  private Arctangent() {}

  /** As {@link Math#atan2}, but in degrees, and -0 counts as 0. */
  static double degrees(double y, double x) {
    double rise = Math.abs(y);
    double run = Math.abs(x);
    double place = STEPS * (rise > run ? run / rise : run > 0 ? rise / run : 0);
    int below = (int) place;
    double angle = ANGLES[below] + (place - below) * (ANGLES[below + 1] - ANGLES[below]);
    angle = rise > run ? 90 - angle : angle;
    angle = x < 0 ? 180 - angle : angle;
    return y < 0 ? -angle : angle;
  }
}
