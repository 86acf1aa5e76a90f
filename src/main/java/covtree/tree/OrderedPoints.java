package covtree.tree;

import java.util.Arrays;

/**
 * The points while they are put in tree order. Threads may work on separate runs.
 *
 * <p>What is cut and rearranged is the points' projections, which have two or three coordinates.
 * Points in two or three dimensions are their own projections. Others get theirs from a {@link
 * SubspaceProjector}, and are copied only once, into their leaves.
 */
final class OrderedPoints {
  final int dimensions;
  final double[] original;
  final double[] coordinates;
  final int[] indices;
  final boolean projected;
  final double[] projections;

  private final boolean plane;

  OrderedPoints(int dimensions, double[] original) {
    this.dimensions = dimensions;
    this.original = original;
    indices = new int[original.length / dimensions];
    Arrays.setAll(indices, i -> i);
    plane = dimensions == 2;
    projected = !plane && dimensions != 3;
    coordinates = projected ? new double[original.length] : original.clone();
    projections = projected ? new double[3 * indices.length] : coordinates;
  }

  /**
   * Moves the points of a run that lie below one of a node's cuts to its front, and returns where
   * the others start. A branch on each point would be mispredicted half the time, so the sides are
   * first gathered as bits, and then only the misplaced points are swapped.
   *
   * @param below scratch, with a bit for each point
   */
  int partition(int from, int to, NodeAxes nodeAxes, int axis, long[] below) {
    int front = 0;
    for (int start = from, word = 0; start < to; start += Long.SIZE, word++) {
      below[word] = sides(start, Math.min(to, start + Long.SIZE), nodeAxes, axis);
      front += Long.bitCount(below[word]);
    }
    int leftWord = -1;
    int rightWord = (to - from + Long.SIZE - 1) / Long.SIZE;
    long left = 0;
    long right = 0;
    while (front < to - from && front > 0) {
      while (left == 0) {
        left = ~below[++leftWord];
      }
      int i = Long.SIZE * leftWord + Long.numberOfTrailingZeros(left);
      if (i >= front) {
        break;
      }
      while (right == 0) {
        right = Long.reverse(below[--rightWord]);
      }
      swap(from + i, from + Long.SIZE * rightWord + 63 - Long.numberOfTrailingZeros(right));
      left &= left - 1;
      right &= right - 1;
    }
    return from + front;
  }

  /** A bit for each of up to 64 points, lowest first, that is set if it lies below the plane. */
  private long sides(int from, int to, NodeAxes nodeAxes, int axis) {
    double[] c = projections;
    double[] u = nodeAxes.values;
    double cut = nodeAxes.cut(axis);
    long bits = 0;
    if (plane) {
      double x = u[2 * axis];
      double y = u[2 * axis + 1];
      for (int i = from; i < to; i++) {
        bits = withSign(bits, c[2 * i] * x + c[2 * i + 1] * y - cut);
      }
    } else {
      double x = u[3 * axis];
      double y = u[3 * axis + 1];
      double z = u[3 * axis + 2];
      for (int i = from; i < to; i++) {
        bits = withSign(bits, c[3 * i] * x + c[3 * i + 1] * y + c[3 * i + 2] * z - cut);
      }
    }
    return bits >>> (Long.SIZE - (to - from));
  }

  private static long withSign(long bits, double value) {
    return (bits >>> 1) | (Double.doubleToRawLongBits(value) & Long.MIN_VALUE);
  }

  private void swap(int i, int j) {
    int index = indices[i];
    indices[i] = indices[j];
    indices[j] = index;
    int d = plane ? 2 : 3;
    swapCoordinates(i * d, j * d);
    swapCoordinates(i * d + 1, j * d + 1);
    if (!plane) {
      swapCoordinates(i * d + 2, j * d + 2);
    }
  }

  private void swapCoordinates(int i, int j) {
    double value = projections[i];
    projections[i] = projections[j];
    projections[j] = value;
  }

  /** Writes the center and half-width of a run along each of a node's axes. */
  void measureBox(int from, int to, NodeAxes nodeAxes, double[] block, int at) {
    double[] c = projections;
    double[] f = nodeAxes.values;
    double cutU = nodeAxes.cut(0);
    double cutV = nodeAxes.cut(1);
    double cutW = plane ? 0 : nodeAxes.cut(2);
    int lowU = Integer.MAX_VALUE;
    int lowV = lowU;
    int lowW = lowU;
    int highU = Integer.MIN_VALUE;
    int highV = highU;
    int highW = highU;
    for (int i = from; i < to; i++) {
      double u;
      double v;
      double w = 0;
      if (plane) {
        u = c[2 * i] * f[0] + c[2 * i + 1] * f[1];
        v = c[2 * i] * f[2] + c[2 * i + 1] * f[3];
      } else {
        u = c[3 * i] * f[0] + c[3 * i + 1] * f[1] + c[3 * i + 2] * f[2];
        v = c[3 * i] * f[3] + c[3 * i + 1] * f[4] + c[3 * i + 2] * f[5];
        w = c[3 * i] * f[6] + c[3 * i + 1] * f[7] + c[3 * i + 2] * f[8];
      }
      lowU = Math.min(lowU, key(u - cutU));
      highU = Math.max(highU, key(u - cutU));
      lowV = Math.min(lowV, key(v - cutV));
      highV = Math.max(highV, key(v - cutV));
      if (!plane) {
        lowW = Math.min(lowW, key(w - cutW));
        highW = Math.max(highW, key(w - cutW));
      }
    }
    writeInterval(block, at, cutU, lowU, highU);
    writeInterval(block, at + 2, cutV, lowV, highV);
    if (!plane) {
      writeInterval(block, at + 4, cutW, lowW, highW);
    }
  }

  /** An int that rises with the value, good to six digits. Extremes of ints need no branch. */
  private static int key(double value) {
    int upper = (int) (Double.doubleToRawLongBits(value) >> 32);
    return upper ^ (upper >> 31 >>> 1);
  }

  private static double valueOf(int key) {
    return Double.longBitsToDouble((long) (key ^ (key >> 31 >>> 1)) << 32);
  }

  /** Rounds outwards, by more than the keys have lost. */
  private static void writeInterval(double[] block, int at, double cut, int lowKey, int highKey) {
    double low = valueOf(lowKey - 2);
    double high = valueOf(highKey + 2);
    block[at] = cut + 0.5 * (low + high);
    block[at + 1] = 0.5 * (high - low);
  }

  /** Copies a leaf's points from the caller's order, unless they were rearranged in place. */
  void copyToLeaf(int from, int to) {
    for (int p = from; projected && p < to; p++) {
      System.arraycopy(original, indices[p] * dimensions, coordinates, p * dimensions, dimensions);
    }
  }

  /** A number no smaller than the magnitude of any coordinate in a leaf, and within twice it. */
  double magnitude(int from, int to) {
    int exponent = 0;
    for (int p = from * dimensions; p < to * dimensions; p++) {
      exponent = Math.max(exponent, (int) (Double.doubleToRawLongBits(coordinates[p]) << 1 >>> 53));
    }
    return Double.longBitsToDouble((exponent + 1L) << 52);
  }

  /** The first point of a run that differs from the run's first, or {@code to} if none does. */
  int firstOther(int from, int to) {
    int d = dimensions;
    double[] c = projected ? original : coordinates;
    int first = d * (projected ? indices[from] : from);
    for (int p = from + 1; p < to; p++) {
      int at = d * (projected ? indices[p] : p);
      for (int i = 0; i < d; i++) {
        if (c[at + i] != c[first + i]) {
          return p;
        }
      }
    }
    return to;
  }
}
