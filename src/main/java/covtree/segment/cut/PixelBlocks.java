package covtree.segment.cut;

import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.segment.features.PositionMoments;
import covtree.task.Memory;
import java.util.Arrays;

/**
 * A region's pixels, gathered into square or cubic blocks for a {@link CutOffsetSearch}. A block of
 * side 1 is a pixel. The arrays are reused from one region to the next.
 *
 * <pre>
 * x, y, z:  | block 0               | block 1               | ...   the block's middle
 * values:   | pixels sum0 sum1 ...  | pixels sum0 sum1 ...  | ...   one sum for each channel
 * </pre>
 */
final class PixelBlocks {
  // The fewest runs to sample. Tuned on ten images of BSDS500, as a trade of fit against time.
  private static final int FEWEST_RUNS = 48;

  /** A block's entries in {@link #values}: its pixel count, then each channel's sum. */
  final int stride;

  int size;
  int[] x = new int[0];
  int[] y = new int[0];
  int[] z = new int[0];
  double[] values = new double[0];

  private final PixelFeatures features;
  private int[] keys = new int[0];
  private int[] blockOfKey = new int[0];

  PixelBlocks(PixelFeatures features) {
    this.features = features;
    stride = features.channels + 1;
  }

  /** Holds each pixel of the runs. */
  void setPixels(PixelRuns runs) {
    size = 0;
    reserve((int) runs.pixels());
    Arrays.fill(values, 0, (int) runs.pixels() * stride, 0);
    for (int run = 0; run < runs.size(); run++) {
      int row = runs.row(run);
      int[] totals = features.rows[row];
      int rowY = row % features.height;
      int rowZ = row / features.height;
      for (int column = runs.from(run); column < runs.to(run); column++, size++) {
        x[size] = column;
        y[size] = rowY;
        z[size] = rowZ;
        addPixels(size, totals, column, column + 1);
      }
    }
  }

  /**
   * Holds a sample of some runs, in blocks of side {@code 1 << shift} that sit at their middles.
   */
  PixelBlocks setBlocks(PixelRuns runs, int first, int end, int shift) {
    int columns = (features.width >> shift) + 1;
    boolean volume = features.depth > 1;
    int keyCount = volume ? columns * ((features.height >> shift) + 1) : columns;
    blockOfKey = blockOfKey.length < keyCount ? new int[keyCount] : blockOfKey;
    size = 0;
    int layer = -1;
    int layerStart = 0;
    // Reading memory is most of the cost, and two rows of a block say nearly as much as all.
    int step = Math.max(1, Math.min(1 << shift >> 1, runs.size() / FEWEST_RUNS));
    for (int run = (first + step - 1) / step * step; run < end; run += step) {
      int row = runs.row(run);
      int rowY = row % features.height;
      int rowZ = row / features.height;
      if ((volume ? rowZ : rowY) >> shift != layer) {
        layer = (volume ? rowZ : rowY) >> shift;
        layerStart = size;
      }
      int[] totals = features.rows[row];
      int last = runs.to(run);
      reserve(size + ((last - runs.from(run)) >> shift) + 2);
      for (int from = runs.from(run), to; from < last; from = to) {
        to = Math.min(last, ((from >> shift) + 1) << shift);
        int key = (from >> shift) + (volume ? (rowY >> shift) * columns : 0);
        int block = blockOfKey[key];
        // Entries left by earlier layers fail this test, so the index never needs clearing.
        if (block < layerStart || block >= size || keys[block] != key) {
          block = open(key, middle(from, shift), middle(rowY, shift), middle(rowZ, shift));
        }
        addPixels(block, totals, from, to);
      }
    }
    return this;
  }

  private static int middle(int coordinate, int shift) {
    return (coordinate >> shift << shift) + (1 << shift >> 1);
  }

  private int open(int key, int blockX, int blockY, int blockZ) {
    x[size] = blockX;
    y[size] = blockY;
    z[size] = features.depth > 1 ? blockZ : 0;
    keys[size] = key;
    blockOfKey[key] = size;
    Arrays.fill(values, size * stride, (size + 1) * stride, 0);
    return size++;
  }

  private void addPixels(int block, int[] totals, int from, int to) {
    int channels = stride - 1;
    int at = block * stride;
    int first = from * channels;
    int end = to * channels;
    values[at] += to - from;
    values[at + 1] += totals[end] - totals[first];
    // Color is written out, because the JIT makes very short loops slow.
    if (channels == 3) {
      values[at + 2] += totals[end + 1] - totals[first + 1];
      values[at + 3] += totals[end + 2] - totals[first + 2];
    } else {
      for (int c = 1; c < channels; c++) {
        values[at + 1 + c] += totals[end + c] - totals[first + c];
      }
    }
  }

  void append(PixelBlocks other) {
    reserve(size + other.size);
    System.arraycopy(other.x, 0, x, size, other.size);
    System.arraycopy(other.y, 0, y, size, other.size);
    System.arraycopy(other.z, 0, z, size, other.size);
    System.arraycopy(other.values, 0, values, size * stride, other.size * stride);
    size += other.size;
  }

  /** Lists the blocks that are not between two others of their row, and returns how many. */
  int findRowEnds(int[] ends) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || i == size - 1 || !follows(i) || !follows(i + 1)) {
        ends[count++] = i;
      }
    }
    return count;
  }

  private boolean follows(int block) {
    return y[block] == y[block - 1] && z[block] == z[block - 1] && x[block] > x[block - 1];
  }

  PositionMoments moments() {
    PositionMoments moments = new PositionMoments(x[0], y[0], z[0]);
    for (int i = 0; i < size; i++) {
      moments.add(x[i], y[i], z[i], values[i * stride], 0, 0);
    }
    return moments;
  }

  private void reserve(int capacity) {
    if (capacity > x.length) {
      int length = capacity + capacity / 2;
      if (length > 1 << 18) {
        Memory.require((20.0 + 8 * stride) * length, "Fitting a cut", "Select a part of the image");
      }
      x = Arrays.copyOf(x, length);
      y = Arrays.copyOf(y, length);
      z = Arrays.copyOf(z, length);
      keys = Arrays.copyOf(keys, length);
      values = Arrays.copyOf(values, length * stride);
    }
  }
}
