package covtree.search;

/**
 * Brings numbers into the cache. Java has no instruction for that, but a loop that only reads keeps
 * far more cache misses in flight than one that also computes.
 */
final class CachePrefetcher {
  private static final int DOUBLES_PER_LINE = 8;

  /** Keeps the compiler from dropping the reads. */
  long seen;

  void run(double[] values, int from, int to) {
    long bits = 0;
    for (int at = from; at < to; at += DOUBLES_PER_LINE) {
      bits |= Double.doubleToRawLongBits(values[at]);
    }
    seen ^= bits;
  }

  void run(float[] values, int from, int to) {
    int bits = 0;
    for (int at = from; at < to; at += 2 * DOUBLES_PER_LINE) {
      bits |= Float.floatToRawIntBits(values[at]);
    }
    seen ^= bits;
  }

  /** Reads two entries and the one midway, which covers up to three lines with no loop. */
  void spread(double[] values, int first, int last) {
    seen ^=
        Double.doubleToRawLongBits(values[first])
            | Double.doubleToRawLongBits(values[(first + last) >>> 1])
            | Double.doubleToRawLongBits(values[last]);
  }

  void spread(int[] values, int first, int last) {
    seen ^= values[first] | values[(first + last) >>> 1] | values[last];
  }

  /** Reads the start, middle and end of each point. The processor itself follows longer ones. */
  void points(double[] coordinates, int dimensions, int[] positions, int count) {
    long bits = 0;
    for (int p = 0; p < count; p++) {
      int at = positions[p] * dimensions;
      bits |= Double.doubleToRawLongBits(coordinates[at]);
      bits |= Double.doubleToRawLongBits(coordinates[at + dimensions / 2]);
      bits |= Double.doubleToRawLongBits(coordinates[at + dimensions - 1]);
    }
    seen ^= bits;
  }
}
