package covtree.segment.merge;

import java.util.Arrays;

/** Finds the smallest few of many numbers, without sorting the rest. */
final class PartialSort {
  private static final int BUCKET_BITS = 12;
  private static final int SHIFT = Long.SIZE - 1 - BUCKET_BITS;

  private PartialSort() {}

  /** At most {@code most} of the numbers that are not negative, in order. Reorders the array. */
  static long[] smallest(long[] numbers, int most) {
    int[] counts = new int[1 << BUCKET_BITS];
    for (long number : numbers) {
      if (number >= 0) {
        counts[(int) (number >> SHIFT)]++;
      }
    }
    int buckets = 0;
    for (int covered = 0; covered < most && buckets < counts.length; buckets++) {
      covered += counts[buckets];
    }
    int size = 0;
    for (long number : numbers) {
      if (number >= 0 && number >> SHIFT < buckets) {
        numbers[size++] = number;
      }
    }
    Arrays.sort(numbers, 0, size);
    return Arrays.copyOf(numbers, Math.min(size, most));
  }
}
