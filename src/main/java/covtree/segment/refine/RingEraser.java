package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import covtree.segment.features.RegionMemory;
import covtree.segment.merge.RunLengthLabels;
import covtree.task.Workers;

/**
 * Shares out the thin strips of intermediate value that line a blurred edge, between its two sides.
 *
 * <p>It works pixel by pixel, because a strip can belong to a distant region that happens to have
 * its value. Merging that region with either side would join things that are not alike.
 */
public final class RingEraser {
  // The longest chord across a strip, in pixels. Tuned on simulated mosaics of touching cells.
  private static final int WIDEST = 4;

  // A pixel's flags: it lies in a short chord that is between its neighbors in value, or in one
  // that is not, such as a filament. The second protects it.
  private static final byte STRIP = 1;
  private static final byte RIDGE = 2;

  private final PixelFeatures features;
  private final int[][] labels;
  private final RegionMeans means;
  private final byte[][] flags;

  private RingEraser(PixelFeatures features, int[][] labels, RegionMeans means) {
    this.features = features;
    this.labels = labels;
    this.means = means;
    flags = new byte[labels.length][features.width];
  }

  /** The new labels, in which a region may be in pieces or gone. */
  public static RunLengthLabels erase(
      PixelFeatures features, RunLengthLabels runs, int regions, Workers workers) {
    int[][] labels = LabelGrid.decode(runs, features.width, workers);
    RegionMemory.require((features.width + 16.0) * labels.length, "Finding edges");
    RingEraser eraser = new RingEraser(features, labels, RegionMeans.of(features, runs, regions));
    for (int row = 0; row < labels.length; row++) {
      workers.checkCancelled();
      eraser.flagChordsFrom(row);
    }
    eraser.growIntoStrips(workers);
    return LabelGrid.encode(labels, workers);
  }

  /** Flags the short chords that start in a row, along each axis. */
  private void flagChordsFrom(int row) {
    int[] own = labels[row];
    int y = row % features.height;
    int z = row / features.height;
    int[] above = y > 0 ? labels[row - 1] : own;
    int[] behind = z > 0 ? labels[row - features.height] : own;
    for (int x = 0; x < own.length; x++) {
      if (x > 0 && own[x] != own[x - 1]) {
        flagChord(row, x, 0, 1, own.length - x);
      }
      if (own[x] != above[x]) {
        flagChord(row, x, 1, 0, features.height - y);
      }
      if (own[x] != behind[x]) {
        flagChord(row, x, features.height, 0, features.depth - z);
      }
    }
  }

  /** Takes the chord's first pixel, the step to its next, and the steps left to the image's end. */
  private void flagChord(int row, int x, int rowStep, int xStep, int room) {
    int region = labels[row][x];
    int length = 1;
    while (length < room
        && length <= WIDEST
        && labels[row + length * rowStep][x + length * xStep] == region) {
      length++;
    }
    if (length == room || length > WIDEST) {
      return;
    }
    int before = labels[row - rowStep][x - xStep];
    int after = labels[row + length * rowStep][x + length * xStep];
    if (region != LabelGrid.NONE && before != LabelGrid.NONE && after != LabelGrid.NONE) {
      byte flag = means.areInOrder(before, region, after) ? STRIP : RIDGE;
      for (int i = 0; i < length; i++) {
        flags[row + i * rowStep][x + i * xStep] |= flag;
      }
    }
  }

  /** Lets the other pixels' regions advance into the strips, one pixel in each wave. */
  private void growIntoStrips(Workers workers) {
    int count = 0;
    for (byte[] row : flags) {
      for (byte flag : row) {
        count += flag == STRIP ? 1 : 0;
      }
    }
    RegionMemory.require(12.0 * count, "Finding edges");
    int[] rows = new int[count];
    int[] columns = new int[count];
    int[] takers = new int[count];
    for (int row = 0, i = 0; row < flags.length; row++) {
      for (int x = 0; x < features.width; x++) {
        if (flags[row][x] == STRIP) {
          rows[i] = row;
          columns[i++] = x;
        }
      }
    }
    for (int before = count + 1; count < before; ) {
      before = count;
      workers
          .silent()
          .forRanges(
              "",
              count,
              1 << 14,
              () ->
                  (from, to) -> {
                    for (int i = from; i < to; i++) {
                      takers[i] = mostSimilarNeighbor(rows[i], columns[i]);
                    }
                  });
      count = 0;
      for (int i = 0; i < before; i++) {
        if (takers[i] == LabelGrid.NONE) {
          rows[count] = rows[i];
          columns[count++] = columns[i];
        } else {
          labels[rows[i]][columns[i]] = takers[i];
          flags[rows[i]][columns[i]] = 0;
        }
      }
    }
  }

  /** The region of the most similar pixel beside one that is not in a strip, if there is any. */
  private int mostSimilarNeighbor(int row, int x) {
    int y = row % features.height;
    int best = LabelGrid.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 6; side++) {
      int step = 2 * (side & 1) - 1;
      int otherX = side < 2 ? x + step : x;
      int otherY = side / 2 == 1 ? y + step : y;
      int other = row + otherY - y + (side < 4 ? 0 : step * features.height);
      boolean inside =
          otherX >= 0
              && otherX < features.width
              && otherY >= 0
              && otherY < features.height
              && other >= 0
              && other < labels.length;
      if (inside && flags[other][otherX] != STRIP && labels[other][otherX] != LabelGrid.NONE) {
        double distance = 0;
        for (int c = 0; c < features.channels; c++) {
          double difference = features.value(other, otherX, c) - features.value(row, x, c);
          distance += difference * difference;
        }
        best = distance < least ? labels[other][otherX] : best;
        least = Math.min(least, distance);
      }
    }
    return best;
  }
}
