package covtree.segment.merge;

import covtree.segment.features.DisjointSets;
import covtree.segment.features.RegionMemory;
import java.util.Arrays;

/**
 * The edges of a region adjacency graph. Border i lies between the regions {@code low[i]} and
 * {@code high[i]}, and is {@code length[i]} pixel sides long.
 */
final class RegionAdjacency {
  // Tuned for speed; it never changes the graph.
  private static final int REMEMBERED = 4;

  int size;
  int[] low = new int[16];
  int[] high = new int[16];
  float[] length = new float[16];

  // A border is met once for each row along it, so each region remembers its latest few.
  private final int[] latest;

  RegionAdjacency(int regions) {
    latest = new int[REMEMBERED * regions];
  }

  void add(int a, int b, int pixels) {
    int first = Math.min(a, b);
    int second = Math.max(a, b);
    int slot = REMEMBERED * first + second % REMEMBERED;
    int known = latest[slot];
    if (known < size && low[known] == first && high[known] == second) {
      length[known] += (float) pixels;
      return;
    }
    latest[slot] = size;
    if (size == low.length) {
      RegionMemory.require(56.0 * size, "Merging");
      low = Arrays.copyOf(low, 2 * size);
      high = Arrays.copyOf(high, 2 * size);
      length = Arrays.copyOf(length, 2 * size);
    }
    low[size] = first;
    high[size] = second;
    length[size++] = (float) pixels;
  }

  /** Renames regions to their sets, drops borders inside a set, and joins repeated ones. */
  void update(DisjointSets sets, int regions) {
    int[] end = new int[regions + 1];
    for (int i = 0; i < size; i++) {
      int a = sets.find(low[i]);
      int b = sets.find(high[i]);
      low[i] = Math.min(a, b);
      high[i] = Math.max(a, b);
      end[low[i] + 1] += a == b ? 0 : 1;
    }
    for (int region = 0; region < regions; region++) {
      end[region + 1] += end[region];
    }
    int[] others = new int[end[regions]];
    float[] lengths = new float[end[regions]];
    for (int i = 0; i < size; i++) {
      if (low[i] != high[i]) {
        others[end[low[i]]] = high[i];
        lengths[end[low[i]]++] = length[i];
      }
    }
    int[] borderWith = new int[regions];
    size = 0;
    for (int region = 0, i = 0; region < regions; region++) {
      for (int first = size; i < end[region]; i++) {
        int border = borderWith[others[i]];
        if (border >= first && border < size && high[border] == others[i]) {
          length[border] += lengths[i];
        } else {
          borderWith[others[i]] = size;
          low[size] = region;
          high[size] = others[i];
          length[size++] = lengths[i];
        }
      }
    }
  }
}
