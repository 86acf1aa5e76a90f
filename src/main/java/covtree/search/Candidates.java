package covtree.search;

import java.util.Arrays;

/**
 * The points that may be among the k nearest, in the order of distance and then index.
 *
 * <p>A heap would mispredict a branch at every step. Here every point within {@link #limit} is
 * appended, a histogram of the distances lowers the limit now and then, and one bucket sort ends
 * the search.
 */
final class Candidates {
  /** Insertion sort finishes buckets of up to this size; larger ones are merged. */
  private static final int SMALL_BUCKET = 24;

  final int k;
  double[] distances;

  /** Positions in tree order. */
  int[] positions;

  int count;

  /** No squared distance above this can be among the k nearest. */
  double limit;

  private final int[] indices;
  private double[] spareDistances;
  private int[] sparePositions;
  private final int[] buckets;
  private final int[] tally;

  Candidates(int k, int capacity, int[] indices) {
    this.k = k;
    this.indices = indices;
    distances = new double[capacity];
    positions = new int[capacity];
    spareDistances = new double[capacity];
    sparePositions = new int[capacity];
    buckets = new int[capacity];
    tally = new int[capacity + 2];
  }

  /** 1 if a squared distance is within the limit and 0 if not, without a branch. */
  static int within(double distance, double limit) {
    return (int) (~Double.doubleToRawLongBits(limit - distance) >>> 63);
  }

  /** Drops most candidates beyond the k-th, and lowers the limit. There must be k or more. */
  void shrink() {
    int kept = histogram();
    if (kept > k + k / 4 + 2) {
      sort();
      return;
    }
    int last = tally[count + 1];
    long farthest = 0;
    int n = 0;
    for (int i = 0; i < count; i++) {
      double distance = distances[i];
      int keep = (buckets[i] - last - 1) >> 31;
      distances[n] = distance;
      positions[n] = positions[i];
      n -= keep;
      farthest = Math.max(farthest, Double.doubleToRawLongBits(distance) & keep);
    }
    count = n;
    limit = Double.longBitsToDouble(farthest);
  }

  /** Keeps the k nearest, in order, and lowers the limit to the last. There must be k or more. */
  void sort() {
    int kept = histogram();
    int last = tally[count + 1];
    int start = 0;
    int crowded = 0;
    for (int bucket = 0; bucket <= last; bucket++) {
      int size = tally[bucket];
      tally[bucket] = start;
      start += size;
      crowded |= SMALL_BUCKET - size;
    }
    tally[last + 1] = kept;
    double[] sortedDistances = spareDistances;
    int[] sortedPositions = sparePositions;
    for (int i = 0; i < count; i++) {
      int beyond = buckets[i] - last - 1;
      int to = tally[last + 1 + (beyond & beyond >> 31)]++;
      sortedDistances[to] = distances[i];
      sortedPositions[to] = positions[i];
    }
    spareDistances = distances;
    sparePositions = positions;
    distances = sortedDistances;
    positions = sortedPositions;
    if (crowded < 0) {
      mergeSort(0, kept);
    } else {
      insertionSort(0, kept);
    }
    count = k;
    limit = distances[k - 1];
  }

  /** Puts the candidates in buckets, and counts those up to the bucket that holds the k-th. */
  private int histogram() {
    int n = count;
    long low = Long.MAX_VALUE;
    long high = 0;
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(distances[i]);
      low = Math.min(low, bits);
      high = Math.max(high, bits);
    }
    double nearest = Double.longBitsToDouble(low);
    double scale = (n - 0.5) / (Double.longBitsToDouble(high) - nearest + 1e-290);
    Arrays.fill(tally, 0, n, 0);
    for (int i = 0; i < n; i++) {
      int bucket = (int) ((distances[i] - nearest) * scale);
      buckets[i] = bucket;
      tally[bucket]++;
    }
    int kept = 0;
    int last = -1;
    while (kept < k) {
      kept += tally[++last];
    }
    tally[n + 1] = last;
    return kept;
  }

  private boolean precedes(double distance, int position, int other) {
    return distance < distances[other]
        || (distance == distances[other] && indices[position] < indices[positions[other]]);
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double distance = distances[i];
      int position = positions[i];
      int at = i;
      while (at > from && precedes(distance, position, at - 1)) {
        distances[at] = distances[at - 1];
        positions[at] = positions[at - 1];
        at--;
      }
      distances[at] = distance;
      positions[at] = position;
    }
  }

  private void mergeSort(int from, int to) {
    if (to - from <= SMALL_BUCKET) {
      insertionSort(from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(from, middle);
    mergeSort(middle, to);
    System.arraycopy(distances, from, spareDistances, from, middle - from);
    System.arraycopy(positions, from, sparePositions, from, middle - from);
    int right = middle;
    for (int left = from, at = from; left < middle; at++) {
      if (right == to || precedes(spareDistances[left], sparePositions[left], right)) {
        distances[at] = spareDistances[left];
        positions[at] = sparePositions[left++];
      } else {
        distances[at] = distances[right];
        positions[at] = positions[right++];
      }
    }
  }
}
