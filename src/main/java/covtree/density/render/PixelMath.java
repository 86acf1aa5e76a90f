package covtree.density.render;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;

/** Arithmetic on every pixel of a stack. */
public final class PixelMath {
  private PixelMath() {}

  /** Leaves out NaN, which marks pixels outside a window. */
  public static double sum(float[][] planes, Workers workers) {
    double total = 0;
    for (float[] plane : planes) {
      total +=
          Passes.sum(
              plane.length,
              workers,
              (from, to) -> {
                double sum = 0;
                for (int i = from; i < to; i++) {
                  sum += Float.isNaN(plane[i]) ? 0 : plane[i];
                }
                return sum;
              });
    }
    return total;
  }

  /** Multiplies in place. */
  public static void scale(float[][] planes, double factor, Workers workers) {
    if (factor == 1) {
      return;
    }
    for (float[] plane : planes) {
      Passes.run(
          plane.length,
          workers,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              plane[i] = (float) (plane[i] * factor);
            }
          });
    }
  }

  static float[][] copy(float[][] planes) {
    return Arrays.stream(planes).map(float[]::clone).toArray(float[][]::new);
  }

  static void add(float[][] planes, float level, Workers workers) {
    if (level == 0) {
      return;
    }
    for (float[] plane : planes) {
      Passes.run(
          plane.length,
          workers,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              plane[i] += level;
            }
          });
    }
  }
}
