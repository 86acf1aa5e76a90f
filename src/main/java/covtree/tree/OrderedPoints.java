package covtree.tree;

import java.util.Arrays;

/** The tree's copy of the points, rearranged in place. Threads may work on separate runs. */
final class OrderedPoints {
  final int dimensions;
  final double[] coordinates;
  final int[] indices;

  OrderedPoints(int dimensions, double[] original) {
    this.dimensions = dimensions;
    coordinates = original.clone();
    indices = new int[original.length / dimensions];
    Arrays.setAll(indices, i -> i);
  }

  /**
   * Moves the points of a run with {@code (point - origin) . axis < cut} to its front, and returns
   * where the others start. Every point is swapped, because a branch would be a coin toss.
   */
  int partition(int from, int to, double[] origin, double[] frame, int axis, double cut) {
    double[] c = coordinates;
    int d = dimensions;
    int front = from;
    if (d == 2 || d == 3) {
      boolean space = d == 3;
      double x0 = origin[0];
      double y0 = origin[1];
      double z0 = space ? origin[2] : 0;
      double ux = frame[axis * d];
      double uy = frame[axis * d + 1];
      double uz = space ? frame[axis * d + 2] : 0;
      for (int i = from; i < to; i++) {
        double x = swap(c, i * d, front * d);
        double y = swap(c, i * d + 1, front * d + 1);
        double side = (x - x0) * ux + (y - y0) * uy - cut;
        if (space) {
          side += (swap(c, i * d + 2, front * d + 2) - z0) * uz;
        }
        swapIndices(i, front);
        front += signBit(side);
      }
      return front;
    }
    for (int i = from; i < to; i++) {
      double side = -cut;
      for (int j = 0; j < d; j++) {
        side += (swap(c, i * d + j, front * d + j) - origin[j]) * frame[axis * d + j];
      }
      swapIndices(i, front);
      front += signBit(side);
    }
    return front;
  }

  /** Writes the least and greatest {@code point . axis} of a run to the start of {@code range}. */
  void extent(int from, int to, double[] frame, int axis, double[] range) {
    double[] c = coordinates;
    int d = dimensions;
    double ux = frame[axis * d];
    double uy = d > 1 ? frame[axis * d + 1] : 0;
    double uz = d > 2 ? frame[axis * d + 2] : 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double along = 0;
      if (d == 2) {
        along = c[2 * i] * ux + c[2 * i + 1] * uy;
      } else if (d == 3) {
        along = c[3 * i] * ux + c[3 * i + 1] * uy + c[3 * i + 2] * uz;
      } else {
        for (int j = 0; j < d; j++) {
          along += c[i * d + j] * frame[axis * d + j];
        }
      }
      low = along < low ? along : low;
      high = along > high ? along : high;
    }
    range[0] = low;
    range[1] = high;
  }

  /** Whether all the points of a run share one position. */
  boolean repeats(int from, int to) {
    for (int p = (from + 1) * dimensions; p < to * dimensions; p++) {
      if (coordinates[p] != coordinates[p - dimensions]) {
        return false;
      }
    }
    return true;
  }

  /** Swaps two values, and returns the one that was at {@code i}. */
  private static double swap(double[] values, int i, int j) {
    double value = values[i];
    values[i] = values[j];
    values[j] = value;
    return value;
  }

  private void swapIndices(int i, int j) {
    int index = indices[i];
    indices[i] = indices[j];
    indices[j] = index;
  }

  private static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }
}
