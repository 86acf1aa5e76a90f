package covtree.density.points;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.BitSet;

/**
 * Finds positions that far outweigh those around them: a hot pixel, the origin of failed fits, or a
 * bright star in a catalogue. No other point predicts them, so they would only mislead the tuning.
 * The constants were chosen to lie far beyond chance, and not tuned.
 */
public final class HotSpotDetector {
  /** A hot spot has this many times the weight of each place next to it. */
  private static final int CONTRAST = 20;

  private static final int PLACES_EACH_SIDE = 4;

  /**
   * Weights vary by chance, so a hot spot of few points must also hold this share of all the mass.
   */
  private static final double LEAST_SHARE = 0.005;

  private HotSpotDetector() {}

  /** The points that lie in hot spots. */
  public static BitSet find(PointCloud cloud, Workers workers) {
    BitSet hotPoints = new BitSet();
    for (int start : Passes.indices(cloud.size, workers, point -> startsHotSpot(cloud, point))) {
      hotPoints.set(start, nextPlace(cloud, start));
    }
    return hotPoints;
  }

  private static boolean startsHotSpot(PointCloud cloud, int start) {
    if (cloud.repeats(start)) {
      return false;
    }
    int after = nextPlace(cloud, start);
    int count = after - start;
    double weight = cloud.weightFrom(start);
    boolean hot = count < cloud.size && (count >= CONTRAST || weight >= LEAST_SHARE * cloud.mass);
    int before = start;
    for (int step = 0; hot && step < PLACES_EACH_SIDE; step++) {
      if (before > 0) {
        before = previousPlace(cloud, before);
        hot = weight >= CONTRAST * cloud.weightFrom(before);
      }
      if (after < cloud.size) {
        hot &= weight >= CONTRAST * cloud.weightFrom(after);
        after = nextPlace(cloud, after);
      }
    }
    return hot;
  }

  private static int nextPlace(PointCloud cloud, int start) {
    int next = start + 1;
    while (next < cloud.size && cloud.repeats(next)) {
      next++;
    }
    return next;
  }

  private static int previousPlace(PointCloud cloud, int start) {
    int previous = start - 1;
    while (cloud.repeats(previous)) {
      previous--;
    }
    return previous;
  }
}
