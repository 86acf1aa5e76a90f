package covtree.link;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Order statistics of small samples. */
final class Samples {
  /** The median of the absolute value of a standard normal variable. */
  static final double HALF_NORMAL_MEDIAN = 0.6745;

  private Samples() {}

  static double[] sorted(DoubleStream values) {
    double[] array = values.toArray();
    Arrays.sort(array);
    return array;
  }

  /** The value below which that share of a sorted sample lies; NaN if it is empty. */
  static double quantile(double[] sorted, double share) {
    return sorted.length == 0
        ? Double.NaN
        : sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }

  /** How many values of a sorted sample are at most the limit. */
  static int countUpTo(double[] sorted, double limit) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
