package covtree.search;

/** Candidates in the order of distance and then index. */
final class CandidateRanking {
  /**
   * Insertion sort is quickest when no candidate has to move farther than this. Tuned for speed on
   * the search benchmarks.
   */
  static final int SHORT_RUN = 24;

  final double[] distances;
  final int[] positions;

  private final int[] indices;
  private final double[] spareDistances;
  private final int[] sparePositions;

  CandidateRanking(int capacity, int[] indices) {
    this.indices = indices;
    distances = new double[capacity];
    positions = new int[capacity];
    spareDistances = new double[capacity / 2];
    sparePositions = new int[capacity / 2];
  }

  void set(int rank, double distance, int position) {
    distances[rank] = distance;
    positions[rank] = position;
  }

  /** Sorts the first candidates, in whatever order they are. */
  void sort(int count) {
    mergeSort(0, count);
  }

  /** Sorts candidates that are few, or nearly in order. */
  void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double distance = distances[i];
      if (distance <= distances[i - 1]) {
        int position = positions[i];
        int at = i;
        for (; at > from && precedes(distance, position, at - 1); at--) {
          set(at, distances[at - 1], positions[at - 1]);
        }
        set(at, distance, position);
      }
    }
  }

  private void mergeSort(int from, int to) {
    if (to - from <= SHORT_RUN) {
      insertionSort(from, to);
      return;
    }
    int half = (to - from) / 2;
    int right = from + half;
    mergeSort(from, right);
    mergeSort(right, to);
    System.arraycopy(distances, from, spareDistances, 0, half);
    System.arraycopy(positions, from, sparePositions, 0, half);
    for (int left = 0, at = from; left < half; at++) {
      if (right == to || precedes(spareDistances[left], sparePositions[left], right)) {
        set(at, spareDistances[left], sparePositions[left]);
        left++;
      } else {
        set(at, distances[right], positions[right]);
        right++;
      }
    }
  }

  private boolean precedes(double distance, int position, int other) {
    return distance < distances[other]
        || (distance == distances[other] && indices[position] < indices[positions[other]]);
  }
}
