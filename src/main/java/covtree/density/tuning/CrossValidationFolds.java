package covtree.density.tuning;

import covtree.density.points.PointCloud;
import covtree.density.points.Quantiles;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Deals points into folds that are independent of each other.
 *
 * <p>A molecule blinks in consecutive frames, so frames are dealt in long blocks. Without frames a
 * hash of the position decides, never the row. Identical positions always share a fold. The
 * constants were tuned on two tables of microtubules.
 */
public final class CrossValidationFolds {
  static final int COUNT = 6;

  private static final int BLOCKS = 4 * COUNT;

  /**
   * A blink may run across a border, so this many frames, or this share of a block, are not scored.
   */
  private static final double GUARD_FRAMES = 10;

  private static final double GUARD_SHARE = 0.1;

  /** Enough frames to find the step between them. */
  private static final int SAMPLED_FRAMES = 50_000;

  private final PointCloud cloud;
  private final byte[] blocks;

  /** Whether each point is near its block's border in time. Empty unless frames decided. */
  private final boolean[] guarded;

  private CrossValidationFolds(PointCloud cloud, boolean byFrame) {
    this.cloud = cloud;
    blocks = new byte[cloud.size];
    guarded = new boolean[byFrame ? cloud.size : 0];
  }

  static CrossValidationFolds deal(PointCloud cloud, Workers workers) {
    if (cloud.data.hasFrames()) {
      CrossValidationFolds byFrame = new CrossValidationFolds(cloud, true);
      if (byFrame.dealFrames(workers)) {
        return byFrame;
      }
    }
    CrossValidationFolds folds = new CrossValidationFolds(cloud, false);
    Passes.each(cloud.size, workers, i -> folds.blocks[i] = (byte) (hash(cloud.keys[i]) * BLOCKS));
    return folds;
  }

  /** Whether blocks of frames decided. */
  boolean byFrame() {
    return guarded.length > 0;
  }

  /** Whether there are enough separate places to learn anything from leaving some out. */
  public static boolean possible(PointCloud cloud) {
    int places = 1;
    for (int point = 1; point < cloud.size && places < PointCloud.FEWEST_PLACES; point++) {
      places += cloud.keys[point] == cloud.keys[point - 1] ? 0 : 1;
    }
    return places >= PointCloud.FEWEST_PLACES;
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
    return !byFrame() || !guarded[point];
  }

  /** Whether two points may be the same source seen twice: close in time, and within a distance. */
  boolean related(int a, int b, double distance) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      double step = cloud.positions[3 * a + axis] - cloud.positions[3 * b + axis];
      square += step * step;
    }
    return byFrame()
        ? blocks[a] == blocks[b] && square < distance * distance
        : cloud.keys[a] == cloud.keys[b];
  }

  /** Deals blocks of equally many points, and says whether the frames allow even folds. */
  private boolean dealFrames(Workers workers) {
    double[] ranked = new double[cloud.size];
    // Adding 0 makes one frame of -0 and 0, which a binary search would tell apart.
    Passes.each(cloud.size, workers, point -> ranked[point] = cloud.frame(point) + 0.0);
    double step = frameStep(ranked);
    int[] ranks = new int[BLOCKS + 1];
    Arrays.setAll(ranks, i -> (int) Math.min(cloud.size - 1, (long) i * cloud.size / BLOCKS));
    Quantiles.selectAll(ranked, ranks, workers);
    // With fewer frames than blocks, each frame is a block.
    double[] starts =
        Arrays.stream(ranks, 0, BLOCKS).mapToDouble(i -> ranked[i]).distinct().toArray();
    double last = ranked[cloud.size - 1];
    double[] sizes =
        Passes.sums(
            cloud.size, COUNT, workers, (from, to) -> dealRun(starts, last, step, from, to));
    // Frames that come in short bursts all lie near a border, and no blink spans such a pause.
    if (Passes.count(cloud.size, workers, point -> guarded[point]) > cloud.size / 2) {
      Arrays.fill(guarded, false);
    }
    return Arrays.stream(sizes).allMatch(size -> size <= 0.6 * cloud.size);
  }

  /** The least difference between two frames, so that their numbering does not matter. */
  private static double frameStep(double[] frames) {
    return Quantiles.leastGap(
        Quantiles.sortedSample(frames.length, SAMPLED_FRAMES, i -> frames[i]));
  }

  /** Deals the positions that start in a run of points, and counts the points of each fold. */
  private double[] dealRun(double[] starts, double last, double step, int first, int end) {
    double[] sizes = new double[COUNT];
    for (int from = first; from < end; from++) {
      if (cloud.repeats(from)) {
        continue;
      }
      double earliest = cloud.frame(from);
      int to = from + 1;
      for (; to < cloud.size && cloud.repeats(to); to++) {
        earliest = Math.min(earliest, cloud.frame(to));
      }
      int found = Arrays.binarySearch(starts, earliest + 0.0);
      int block = found >= 0 ? found : -found - 2;
      Arrays.fill(blocks, from, to, (byte) block);
      sizes[block % COUNT] += to - from;
      double start = starts[block];
      double stop = block + 1 < starts.length ? starts[block + 1] : last;
      double length = Math.rint((stop - start) / step);
      double place = Math.rint((earliest - start) / step);
      double guard = Math.floor(Math.min(GUARD_FRAMES, GUARD_SHARE * length));
      Arrays.fill(guarded, from, to, guard > 0 && (place < guard || place >= length - guard));
    }
    return sizes;
  }
}
