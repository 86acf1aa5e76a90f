package covtree.segment.cut;

import java.util.Arrays;
import java.util.List;

/**
 * A queue of regions, the largest error first and then in reading order.
 *
 * <p>It is a four-way heap with the errors in an array of their own. With a million regions, a
 * PriorityQueue spends longer following pointers than the cuts take.
 */
final class LargestErrorQueue {
  private static final int WAYS = 4;

  private GrowingRegion[] regions = new GrowingRegion[16];
  private double[] errors = new double[16];
  private int size;

  int size() {
    return size;
  }

  double worstError() {
    return errors[0];
  }

  /** The regions in no particular order. */
  List<GrowingRegion> all() {
    return Arrays.asList(regions).subList(0, size);
  }

  void add(GrowingRegion region) {
    if (size == regions.length) {
      regions = Arrays.copyOf(regions, 2 * size);
      errors = Arrays.copyOf(errors, 2 * size);
    }
    int at = size++;
    for (; at > 0 && precedes(region.error, region, (at - 1) / WAYS); at = (at - 1) / WAYS) {
      put(at, regions[(at - 1) / WAYS], errors[(at - 1) / WAYS]);
    }
    put(at, region, region.error);
  }

  GrowingRegion remove() {
    GrowingRegion worst = regions[0];
    GrowingRegion last = regions[--size];
    double error = errors[size];
    int at = 0;
    for (int first = 1; first < size; first = WAYS * at + 1) {
      int child = first;
      for (int other = first + 1; other < Math.min(size, first + WAYS); other++) {
        child = precedes(errors[other], regions[other], child) ? other : child;
      }
      if (precedes(error, last, child)) {
        break;
      }
      put(at, regions[child], errors[child]);
      at = child;
    }
    put(at, last, error);
    Arrays.fill(regions, size, size + 1, null);
    return worst;
  }

  private boolean precedes(double error, GrowingRegion region, int at) {
    return error == errors[at] ? region.firstPixel < regions[at].firstPixel : error > errors[at];
  }

  private void put(int at, GrowingRegion region, double error) {
    regions[at] = region;
    errors[at] = error;
  }
}
