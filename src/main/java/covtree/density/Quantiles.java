package covtree.density;

/** Order statistics in linear time. */
final class Quantiles {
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

  /** The value below which a share of the array lies. Reorders the array. */
  static double share(double[] values, double share) {
    return select(values, 0, values.length, (int) (share * (values.length - 1)));
  }
}
