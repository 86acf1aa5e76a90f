package covtree.segment.features;

import covtree.task.Workers;
import java.util.Arrays;

/**
 * Finds hot and dead pixels, and replaces each by the value of a neighbor.
 *
 * <p>A pixel is compared with the second most extreme of its eight neighbors in the slice. So a
 * pair of hot pixels is found, but a line one pixel wide is not.
 */
public final class HotPixels {
  // Chosen so that the stars and spots of real images, which spread over several pixels, are not
  // taken for hot pixels. The first is in standard deviations of the image.
  private static final double FAR = 8;
  private static final double LARGEST_NEIGHBOR_SHARE = 0.25;
  // Hot pixels that add less than this share to the variance are left alone.
  private static final double NEGLIGIBLE = 0.1;

  /** Whether a value is an outlier, given the second most extreme value around it. */
  private interface OutlierTest {
    boolean holds(int channel, int value, int neighbor);
  }

  private final PixelFeatures features;
  private final PixelRuns pixels;
  private final double leastExcess;
  private final OutlierTest test;

  private HotPixels(
      PixelFeatures features, PixelRuns pixels, double leastExcess, OutlierTest test) {
    this.features = features;
    this.pixels = pixels;
    this.leastExcess = leastExcess;
    this.test = test;
  }

  /**
   * The features without the hot pixels that inflate their variance; the same object if there are
   * none.
   *
   * @param all the sums over all the pixels
   */
  public static PixelFeatures withoutDominant(
      PixelFeatures features, PixelRuns pixels, FeatureSums all, Workers workers) {
    OutlierTest isolated =
        (channel, value, neighbor) ->
            Math.abs(neighbor - all.mean(channel))
                < LARGEST_NEIGHBOR_SHARE * Math.abs(value - all.mean(channel));
    PixelFeatures cleaned =
        new HotPixels(features, pixels, FAR * Math.sqrt(all.variance()), isolated).remove(workers);
    return cleaned != features
            && all.variance()
                > (1 + NEGLIGIBLE) * FeatureSums.of(cleaned, pixels, workers).variance()
        ? cleaned
        : features;
  }

  /** The features without the pixels that exceed their neighbors by more than some amount. */
  public static PixelFeatures without(
      PixelFeatures features, PixelRuns pixels, double excess, Workers workers) {
    return new HotPixels(features, pixels, excess, (channel, value, neighbor) -> true)
        .remove(workers);
  }

  private PixelFeatures remove(Workers workers) {
    int[][] rows = features.rows.clone();
    pixels.inPieces(
        workers,
        (first, end) -> {
          // A row that two pieces share belongs to the first.
          for (int run = first; run < pixels.size(); run++) {
            int row = pixels.row(run);
            if (row > pixels.row(end - 1)) {
              break;
            }
            if (first == 0 || row > pixels.row(first - 1)) {
              cleanRun(row, pixels.from(run), pixels.to(run), rows);
            }
          }
          return end;
        });
    return Arrays.equals(rows, features.rows) ? features : features.withRows(rows);
  }

  private void cleanRun(int row, int from, int to, int[][] rows) {
    int channels = features.channels;
    int[] totals = features.rows[row];
    int limit = (int) Math.min(Integer.MAX_VALUE, leastExcess);
    for (int i = from * channels, end = to * channels; i < end; i++) {
      // Nearly every pixel is close to both its neighbors in the row, which is quick to see.
      int value = totals[i + channels] - totals[i];
      int left = i < (from + 1) * channels ? value : totals[i] - totals[i - channels];
      int right = i + channels >= end ? value : totals[i + 2 * channels] - totals[i + channels];
      if (Math.abs(value - left) > limit || Math.abs(value - right) > limit) {
        int change = replacement(row, i / channels, i % channels, value) - value;
        if (change != 0) {
          rows[row] = rows[row] == totals ? totals.clone() : rows[row];
          for (int later = i + channels; later < totals.length; later += channels) {
            rows[row][later] += change;
          }
        }
      }
    }
  }

  /** The value that the pixel should have, which is its own unless it is an outlier. */
  private int replacement(int row, int x, int channel, int value) {
    if (isAmongItsLike(row, x, channel, value)) {
      return value;
    }
    int[] around = new int[8];
    int count = 0;
    int y = row % features.height;
    for (int dy = y > 0 ? -1 : 0; dy <= 1 && y + dy < features.height; dy++) {
      for (int dx = -1; dx <= 1; dx++) {
        if ((dx != 0 || dy != 0) && pixels.contains(row + dy, x + dx)) {
          around[count++] = features.value(row + dy, x + dx, channel);
        }
      }
    }
    if (count < 3) {
      return value;
    }
    Arrays.sort(around, 0, count);
    int nearest = Math.max(around[1], Math.min(around[count - 2], value));
    return Math.abs(value - nearest) > leastExcess && test.holds(channel, value, nearest)
        ? nearest
        : value;
  }

  /** A quick way to pass the pixels of an edge, where the image has no gaps. */
  private boolean isAmongItsLike(int row, int x, int channel, int value) {
    int y = row % features.height;
    if (pixels.pixels() < (long) features.width * features.rows.length
        || x == 0
        || y == 0
        || x == features.width - 1
        || y == features.height - 1) {
      return false;
    }
    int lower = 0;
    int higher = 0;
    for (int i = 0; i < 9; i++) {
      int difference = features.value(row + i / 3 - 1, x + i % 3 - 1, channel) - value;
      lower += difference < -leastExcess ? 1 : 0;
      higher += difference > leastExcess ? 1 : 0;
    }
    return Math.max(lower, higher) < 7;
  }
}
