package covtree.density.points;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToLongFunction;

/**
 * Sorts points along the Z-order curve of a fixed lattice, so that each of its cells, at any size,
 * is one run. Unlike a covariance tree's cells, these change only where the points change.
 */
public final class MortonOrder {
  /** Lattice steps in one working unit. */
  static final int STEPS = 8;

  private static final int BITS = 21;
  private static final int DIGIT_BITS = 8;
  private static final int SHORT_RUN = 24;

  public final long[] keys;
  public final int[] order;

  private final float[] positions;

  /** Only for sorting. */
  private long[] spareKeys;

  private int[] spareOrder;

  private MortonOrder(float[] positions, Workers workers) {
    this.positions = positions;
    int count = positions.length / 3;
    // Clearing new memory is much of a large sort's time, so two threads share it.
    long[][] longs = new long[2][];
    int[][] ints = new int[2][];
    workers.overlap(
        2,
        i -> {
          longs[i] = new long[count];
          ints[i] = new int[count];
        });
    keys = longs[0];
    order = ints[0];
    spareKeys = longs[1];
    spareOrder = ints[1];
  }

  /** Sorts x, y, z triples. Points in one lattice step are ordered by position. */
  public static MortonOrder of(int dimensions, float[] positions, Workers workers) {
    MortonOrder sorted = new MortonOrder(positions, workers);
    int count = sorted.keys.length;
    workers.forRanges(
        "Sorting points", count, 1 << 15, () -> (from, to) -> sorted.setKeys(dimensions, from, to));
    sorted.sort(0, count, workers);
    sorted.spareKeys = new long[0];
    sorted.spareOrder = new int[0];
    return sorted;
  }

  /** The first of the sorted keys that has the highest bit in which the run's keys differ. */
  public static int split(IntToLongFunction keys, int from, int to) {
    long bit = Long.highestOneBit(keys.applyAsLong(from) ^ keys.applyAsLong(to - 1));
    int low = from;
    int high = to - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if ((keys.applyAsLong(middle) & bit) == 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void setKeys(int dimensions, int from, int to) {
    for (int i = from; i < to; i++) {
      long x = step(3 * i);
      long y = step(3 * i + 1);
      keys[i] = dimensions == 2 ? planeKey(x, y) : spaceKey(x, y, step(3 * i + 2));
      order[i] = i;
    }
  }

  private long step(int coordinate) {
    long step = (long) (((double) positions[coordinate] + WorkingDomain.REACH) * STEPS);
    return Math.max(0, Math.min((1L << BITS) - 1, step));
  }

  // Cells take turns in which axis halves them first. Otherwise half cells would all be long the
  // same way, and would lean the kernels that are fitted to them.
  private static long planeKey(long x, long y) {
    long swapped = (x ^ y) & ((x ^ y) >> 1);
    return everySecondBit(x ^ swapped) << 1 | everySecondBit(y ^ swapped);
  }

  private static long spaceKey(long x, long y, long z) {
    long still = (x & y) >> 2;
    long odd = (x ^ y ^ z) >> 1;
    long once = odd & ~still;
    long twice = ~odd & ~still;
    return everyThirdBit((x & still) | (y & once) | (z & twice)) << 2
        | everyThirdBit((y & still) | (z & once) | (x & twice)) << 1
        | everyThirdBit((z & still) | (x & once) | (y & twice));
  }

  private static long everySecondBit(long value) {
    long bits = (value | value << 16) & 0x0000FFFF0000FFFFL;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits << 2) & 0x3333333333333333L;
    return (bits | bits << 1) & 0x5555555555555555L;
  }

  private static long everyThirdBit(long value) {
    long bits = (value | value << 32) & 0x001F00000000FFFFL;
    bits = (bits | bits << 16) & 0x001F0000FF0000FFL;
    bits = (bits | bits << 8) & 0x100F00F00F00F00FL;
    bits = (bits | bits << 4) & 0x10C30C30C30C30C3L;
    return (bits | bits << 2) & 0x1249249249249249L;
  }

  private void sort(int from, int to, Workers workers) {
    if (to - from <= SHORT_RUN) {
      insert(from, to);
      return;
    }
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= keys[i] ^ keys[from];
    }
    if (differing == 0) {
      sortByPosition(from, to);
      return;
    }
    int bits = Math.min(DIGIT_BITS, 30 - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(differing) - bits);
    int[] ends = distribute(from, to, shift, (1 << bits) - 1);
    if (to - from == keys.length) {
      Workers inner = workers.nested();
      workers.forEach(
          "Sorting points", ends.length, d -> sort(d == 0 ? from : ends[d - 1], ends[d], inner));
      return;
    }
    workers.checkCancelled();
    for (int digit = 0; digit < ends.length; digit++) {
      sort(digit == 0 ? from : ends[digit - 1], ends[digit], workers);
    }
  }

  /** Groups a run by one digit, and returns where each digit's points end. */
  private int[] distribute(int from, int to, int shift, int mask) {
    int[] next = new int[mask + 1];
    for (int i = from; i < to; i++) {
      next[(int) (keys[i] >>> shift) & mask]++;
    }
    for (int digit = 0, start = from; digit <= mask; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int place = next[(int) (keys[i] >>> shift) & mask]++;
      spareKeys[place] = keys[i];
      spareOrder[place] = order[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareOrder, from, order, from, to - from);
    return next;
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int point = order[i];
      int j = i;
      while (j > from
          && (keys[j - 1] > key || (keys[j - 1] == key && compare(order[j - 1], point) > 0))) {
        keys[j] = keys[j - 1];
        order[j] = order[j - 1];
        j--;
      }
      keys[j] = key;
      order[j] = point;
    }
  }

  private void sortByPosition(int from, int to) {
    Integer[] run = new Integer[to - from];
    Arrays.setAll(run, i -> order[from + i]);
    Arrays.sort(run, (Comparator<Integer>) this::compare);
    for (int i = from; i < to; i++) {
      order[i] = run[i - from];
    }
  }

  private int compare(int a, int b) {
    int sign = 0;
    for (int axis = 0; axis < 3 && sign == 0; axis++) {
      sign = Float.compare(positions[3 * a + axis], positions[3 * b + axis]);
    }
    return sign;
  }
}
