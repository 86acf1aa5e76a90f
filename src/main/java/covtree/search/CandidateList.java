package covtree.search;

import covtree.tree.FlatTree;
import java.util.Arrays;

/**
 * The points that may be among the k nearest, in the order they were met.
 *
 * <p>A heap would mispredict a branch at every step. Here every point within {@link #limit} is
 * appended, and counted in a histogram of distances. The limit falls to the top of the bucket that
 * holds the k-th, and the same histogram sorts the result. The sizes of the histogram and the list
 * affect only speed, and were tuned on the search benchmarks.
 *
 * <pre>
 *        floor                              limit
 * tally  | bucket 0 | bucket 1 | ... | top | buckets that are ruled out ... |
 *        |------ live candidates ----------|
 * </pre>
 */
class CandidateList {
  /** A limit that every distance is within, short of overflow. */
  static final double UNLIMITED = 1e300;

  private static final int FEWEST_BUCKETS = 32;

  /** Chosen to exceed the rounding of a bucket's edge, so that the limit is never too low. */
  private static final double ROUND_UP = 1 + 1e-12;

  final int k;
  final double[] distances;

  /** Positions in tree order. */
  final int[] positions;

  int count;

  /** No squared distance above this can be among the k nearest. */
  double limit;

  final CandidateRanking ranking;

  private final int[] indices;
  private final int[] buckets;
  private final int[] tally;
  private final int bucketCount;

  /** How many candidates the histogram has seen; 0 while it has no scale. */
  private int counted;

  /** The bucket that holds the k-th candidate. */
  private int top;

  /** How many candidates lie in the buckets up to {@link #top}. */
  private int live;

  private double floor;
  private double scale;
  private double bucketWidth;

  CandidateList(int k, int[] indices) {
    this.k = k;
    this.indices = indices;
    int capacity =
        (int) Math.min(indices.length, 4L * k + FlatTree.LEAF_SIZE + BatchDistances.CAPACITY) + 1;
    distances = new double[capacity];
    positions = new int[capacity];
    buckets = new int[capacity];
    bucketCount = (int) Math.min(3L * k + FEWEST_BUCKETS, 1 << 24);
    tally = new int[bucketCount + 1];
    ranking = new CandidateRanking(capacity, indices);
  }

  /** 1 if a squared distance is within the limit and 0 if not, without a branch. */
  static int within(double distance, double limit) {
    return (int) (~Double.doubleToRawLongBits(limit - distance) >>> 63);
  }

  void clear(double startingLimit) {
    count = 0;
    counted = 0;
    limit = startingLimit;
  }

  /** Lowers the limit, and leaves room for another scan. There must be k candidates or more. */
  void tighten() {
    update();
    if (count > 3L * k + FlatTree.LEAF_SIZE || top < bucketCount / 32) {
      trim();
    }
  }

  /** Keeps exactly the k nearest, still in the order they were met. The limit becomes the k-th. */
  void trim() {
    update();
    int edge = 0;
    for (int i = 0; i < count; i++) {
      if (buckets[i] == top) {
        ranking.set(edge++, distances[i], positions[i]);
      }
    }
    ranking.sort(edge);
    int last = edge - 1 - (live - k);
    double kth = ranking.distances[last];
    boolean tied = last + 1 < edge && ranking.distances[last + 1] == kth;
    int lastIndex = tied ? indices[ranking.positions[last]] : 0;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double distance = distances[i];
      int position = positions[i];
      distances[kept] = distance;
      positions[kept] = position;
      boolean losesTie = tied && distance == kth && indices[position] > lastIndex;
      kept += losesTie ? 0 : within(distance, kth);
    }
    count = kept;
    counted = 0;
    limit = kth;
  }

  /** Puts the k nearest at the start of {@link #ranking}, in order. This ends the search. */
  void sort() {
    update();
    int start = 0;
    int room = 0;
    for (int bucket = 0; bucket <= top; bucket++) {
      int size = tally[bucket];
      tally[bucket] = start;
      start += size;
      room |= CandidateRanking.SHORT_RUN - size;
    }
    int beyond = top + 1;
    tally[beyond] = live;
    for (int i = 0; i < count; i++) {
      ranking.set(tally[Math.min(buckets[i], beyond)]++, distances[i], positions[i]);
    }
    if (room < 0) {
      ranking.sort(live);
    } else {
      ranking.insertionSort(0, live);
    }
  }

  /** Counts the new candidates, and finds the k-th's bucket again. */
  private void update() {
    if (counted == 0) {
      rescale();
    }
    int last = top;
    for (int i = counted; i < count; i++) {
      int bucket = Math.max(0, Math.min(last, (int) ((distances[i] - floor) * scale)));
      buckets[i] = bucket;
      tally[bucket]++;
    }
    int spare = live + count - counted - k;
    while (spare >= tally[last]) {
      spare -= tally[last--];
    }
    counted = count;
    live = spare + k;
    top = last;
    double edge = (floor + (last + 1) * bucketWidth) * ROUND_UP;
    limit = edge < limit ? edge : limit;
  }

  /** Spreads the buckets over the present distances, with as much room again below them. */
  private void rescale() {
    // The upper halves of the bits order the distances, and their extremes need no branch.
    int low = Integer.MAX_VALUE;
    int high = 0;
    for (int i = 0; i < count; i++) {
      int upper = (int) (Double.doubleToRawLongBits(distances[i]) >>> 32);
      low = Math.min(low, upper);
      high = Math.max(high, upper);
    }
    double ceiling = Double.longBitsToDouble((high + 1L) << 32) + 1e-290;
    floor = Math.max(0, 2 * Double.longBitsToDouble((long) low << 32) - ceiling);
    bucketWidth = (ceiling - floor) / bucketCount;
    scale = bucketCount / (ceiling - floor);
    Arrays.fill(tally, 0);
    top = bucketCount - 1;
    live = 0;
  }
}
