package covtree.density;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Deals points into folds that are independent of each other.
 *
 * <p>A molecule blinks in consecutive frames, so frames are dealt in long blocks. Without frames a
 * hash of the position decides, never the row. Identical positions always share a fold.
 */
final class Folds {
  static final int COUNT = 6;
  static final int FEWEST_PLACES = 24;

  private static final int BLOCKS = 4 * COUNT;

  /**
   * A blink may run across a border, so this many frames, or this share of a block, do not judge.
   */
  private static final double GUARD_FRAMES = 10;

  private static final double GUARD_SHARE = 0.1;

  /** Whether blocks of frames decided. */
  final boolean byFrame;

  private final Cloud cloud;
  private final byte[] blocks;
  private final BitSet guarded = new BitSet();

  /** The frames are indexed by the cloud's sources. */
  Folds(Cloud cloud, double @Nullable [] frames) {
    this.cloud = cloud;
    blocks = new byte[cloud.size];
    byFrame = frames != null && dealFrames(frames);
    for (int point = 0; !byFrame && point < cloud.size; point++) {
      blocks[point] = (byte) (hash(cloud.keys[point]) * BLOCKS);
    }
  }

  /** Whether there are enough separate places to learn anything from leaving some out. */
  static boolean possible(Cloud cloud) {
    int places = 1;
    for (int point = 1; point < cloud.size && places < FEWEST_PLACES; point++) {
      places += cloud.keys[point] == cloud.keys[point - 1] ? 0 : 1;
    }
    return places >= FEWEST_PLACES;
  }

  /** A number from 0 up to 1 that looks random. */
  static double hash(long key) {
    return new SplittableRandom(key).nextDouble();
  }

  int fold(int point) {
    return blocks[point] % COUNT;
  }

  /** Whether a point is far enough in time from the other folds to judge them. */
  boolean judges(int point) {
    return !byFrame || !guarded.get(point);
  }

  /** Whether two points may be the same source seen twice: close in time, and within a distance. */
  boolean related(int a, int b, double distance) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      double step = cloud.positions[3 * a + axis] - cloud.positions[3 * b + axis];
      square += step * step;
    }
    return byFrame
        ? blocks[a] == blocks[b] && square < distance * distance
        : cloud.keys[a] == cloud.keys[b];
  }

  /** Deals blocks of equally many points, and says whether the frames allow even folds. */
  private boolean dealFrames(double[] frames) {
    double[] sorted = new double[cloud.size];
    Arrays.setAll(sorted, point -> frames[cloud.sources[point]]);
    Arrays.sort(sorted);
    double[] starts = new double[BLOCKS - 1];
    Arrays.setAll(starts, block -> sorted[(int) ((block + 1L) * sorted.length / BLOCKS)]);
    // With fewer frames than blocks, each frame is a block.
    double[] borders = Arrays.stream(starts).filter(f -> f > sorted[0]).distinct().toArray();
    int[] sizes = new int[COUNT];
    for (int from = 0, to = 1; from < cloud.size; from = to++) {
      double earliest = frames[cloud.sources[from]];
      for (; to < cloud.size && cloud.repeats(to); to++) {
        earliest = Math.min(earliest, frames[cloud.sources[to]]);
      }
      int found = Arrays.binarySearch(borders, earliest);
      int block = found >= 0 ? found + 1 : -found - 1;
      Arrays.fill(blocks, from, to, (byte) block);
      sizes[block % COUNT] += to - from;
      double start = block > 0 ? borders[block - 1] : sorted[0];
      double end = block < borders.length ? borders[block] : sorted[sorted.length - 1];
      double guard = Math.floor(Math.min(GUARD_FRAMES, GUARD_SHARE * (end - start)));
      guarded.set(from, to, guard > 0 && (earliest < start + guard || earliest >= end - guard));
    }
    return Arrays.stream(sizes).allMatch(size -> size <= 0.6 * cloud.size);
  }
}
