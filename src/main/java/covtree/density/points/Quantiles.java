package covtree.density.points;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Order statistics: of all values in linear time, or of a sorted sample. */
public final class Quantiles {
  private Quantiles() {}

  /** The value that sorting a range would put at an index. Smaller ones move before it. */
  static double select(double[] values, int from, int to, int rank) {
    int low = from;
    int high = to - 1;
    long random = 1;
    while (low < high) {
      random = random * 6364136223846793005L + 1442695040888963407L;
      double pivot = values[low + (int) ((random >>> 33) % (high - low + 1))];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      if (rank <= j) {
        high = j;
      } else if (rank >= i) {
        low = i;
      } else {
        break;
      }
    }
    return values[rank];
  }

  /** Moves to each of some ascending ranks the value that sorting would put there. */
  public static void selectAll(double[] values, int[] ranks, Workers workers) {
    selectAll(values, 0, values.length, Arrays.stream(ranks).distinct().toArray(), workers);
  }

  private static void selectAll(double[] values, int from, int to, int[] ranks, Workers workers) {
    if (ranks.length == 0) {
      return;
    }
    int middle = ranks.length / 2;
    select(values, from, to, ranks[middle]);
    int[] lower = Arrays.copyOf(ranks, middle);
    int[] higher = Arrays.copyOfRange(ranks, middle + 1, ranks.length);
    workers.overlap(
        () -> selectAll(values, from, ranks[middle], lower, workers),
        () -> selectAll(values, ranks[middle] + 1, to, higher, workers));
  }

  /** Up to so many of a list's values, taken at even steps, and sorted. */
  public static double[] sortedSample(int size, int most, IntToDoubleFunction value) {
    double[] sample = new double[Math.min(size, most)];
    Arrays.setAll(sample, i -> value.applyAsDouble((int) ((long) i * size / sample.length)));
    Arrays.sort(sample);
    return sample;
  }

  /** The least difference between two unequal sorted values; infinite if all are equal. */
  public static double leastGap(double[] sorted) {
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 1; i < sorted.length; i++) {
      gap = sorted[i] > sorted[i - 1] ? Math.min(gap, sorted[i] - sorted[i - 1]) : gap;
    }
    return gap;
  }

  /** The value below which a share of the array lies. Reorders the array. */
  public static double share(double[] values, double share) {
    return select(values, 0, values.length, (int) (share * (values.length - 1)));
  }
}
