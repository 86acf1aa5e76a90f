package covtree.search;

import covtree.tree.FlatTree;
import java.util.Arrays;

/**
 * The candidates for a small k, where a histogram costs more than it saves. The nine nearest are
 * kept in order as ints, which min and max can sort without a branch:
 *
 * <pre>
 * bits   31 to 8                               7 to 0
 * key  | the top of the squared distance's bits | its place in the list |
 * </pre>
 *
 * <p>A key has 12 bits of the fraction. Where that does not tell two of the nearest apart, which is
 * rare unless they tie, the list is sorted in full.
 */
final class ShortCandidateList extends CandidateList {
  /**
   * One less than the keys that are kept. Derived: more would not fit in a processor's registers.
   */
  static final int LARGEST_K = 8;

  /** Derived: the list for the largest k has 215 places. */
  private static final int PLACE_MASK = 0xFF;

  private final int[] keys = new int[LARGEST_K + 1];

  /** How many candidates the keys have seen. */
  private int seen;

  ShortCandidateList(int k, int[] indices) {
    super(k, indices);
  }

  @Override
  void clear(double startingLimit) {
    super.clear(startingLimit);
    seen = 0;
  }

  @Override
  void tighten() {
    if (count > 3 * k + FlatTree.LEAF_SIZE) {
      trim();
    }
    insertNew();
    double edge = Double.longBitsToDouble(((keys[k - 1] | PLACE_MASK) + 1L) << Integer.SIZE);
    limit = edge < limit ? edge : limit;
  }

  @Override
  void trim() {
    super.trim();
    seen = 0;
  }

  @Override
  void sort() {
    if (seen < count) {
      insertNew();
    }
    int nearestPair = Integer.MAX_VALUE;
    for (int rank = 0; rank < k; rank++) {
      int place = keys[rank] & PLACE_MASK;
      ranking.set(rank, distances[place], positions[place]);
      nearestPair = Math.min(nearestPair, keys[rank] ^ keys[rank + 1]);
    }
    if (nearestPair <= PLACE_MASK) {
      super.sort();
    }
  }

  private void insertNew() {
    if (seen == 0) {
      Arrays.fill(keys, Integer.MAX_VALUE);
    }
    int k0 = keys[0];
    int k1 = keys[1];
    int k2 = keys[2];
    int k3 = keys[3];
    int k4 = keys[4];
    int k5 = keys[5];
    int k6 = keys[6];
    int k7 = keys[7];
    int k8 = keys[8];
    for (int place = seen; place < count; place++) {
      int key = (int) (Double.doubleToRawLongBits(distances[place]) >>> Integer.SIZE) & ~PLACE_MASK;
      key |= place;
      k8 = Math.min(k8, Math.max(k7, key));
      k7 = Math.min(k7, Math.max(k6, key));
      k6 = Math.min(k6, Math.max(k5, key));
      k5 = Math.min(k5, Math.max(k4, key));
      k4 = Math.min(k4, Math.max(k3, key));
      k3 = Math.min(k3, Math.max(k2, key));
      k2 = Math.min(k2, Math.max(k1, key));
      k1 = Math.min(k1, Math.max(k0, key));
      k0 = Math.min(k0, key);
    }
    keys[0] = k0;
    keys[1] = k1;
    keys[2] = k2;
    keys[3] = k3;
    keys[4] = k4;
    keys[5] = k5;
    keys[6] = k6;
    keys[7] = k7;
    keys[8] = k8;
    seen = count;
  }
}
