package covtree.segment;

import java.util.Arrays;

/**
 * A region's pixels, gathered into square or cubic blocks for a {@link Sweep}. A block of side 1 is
 * a pixel. The arrays are reused from one region to the next.
 */
final class Blocks {
  /** A block's entries in {@link #values}: its pixel count, then each channel's sum. */
  final int stride;

  int size;
  int[] x = new int[0];
  int[] y = new int[0];
  int[] z = new int[0];
  double[] values = new double[0];

  private final Features features;
  private int[] keys = new int[0];
  private int[] blockOfKey = new int[0];

  Blocks(Features features) {
    this.features = features;
    stride = features.channels + 1;
  }

  /** Holds each pixel of the runs. */
  void setPixels(Runs runs) {
    size = 0;
    reserve((int) runs.pixels());
    for (int run = 0; run < runs.size(); run++) {
      int row = runs.row(run);
      int[] pixels = features.rows[row];
      int rowY = row % features.height;
      int rowZ = row / features.height;
      for (int column = runs.from(run); column < runs.to(run); column++, size++) {
        x[size] = column;
        y[size] = rowY;
        z[size] = rowZ;
        values[size * stride] = 1;
        for (int c = 1; c < stride; c++) {
          values[size * stride + c] = pixels[(c - 1) * features.width + column];
        }
      }
    }
  }

  /** Holds some of the runs, in blocks of side {@code 1 << shift} that sit at their middles. */
  Blocks setBlocks(Runs runs, int first, int end, int shift) {
    int columns = (features.width >> shift) + 1;
    boolean volume = features.depth > 1;
    int keyCount = volume ? columns * ((features.height >> shift) + 1) : columns;
    blockOfKey = blockOfKey.length < keyCount ? new int[keyCount] : blockOfKey;
    size = 0;
    int layer = -1;
    int layerStart = 0;
    for (int run = first; run < end; run++) {
      int row = runs.row(run);
      int rowY = row % features.height;
      int rowZ = row / features.height;
      if ((volume ? rowZ : rowY) >> shift != layer) {
        layer = (volume ? rowZ : rowY) >> shift;
        layerStart = size;
      }
      int[] pixels = features.rows[row];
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
        addPixels(block, pixels, from, to);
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

  private void addPixels(int block, int[] pixels, int from, int to) {
    values[block * stride] += to - from;
    for (int c = 1, offset = 0; c < stride; c++, offset += features.width) {
      int sum = 0;
      for (int i = offset + from; i < offset + to; i++) {
        sum += pixels[i];
      }
      values[block * stride + c] += sum;
    }
  }

  void append(Blocks other) {
    reserve(size + other.size);
    System.arraycopy(other.x, 0, x, size, other.size);
    System.arraycopy(other.y, 0, y, size, other.size);
    System.arraycopy(other.z, 0, z, size, other.size);
    System.arraycopy(other.values, 0, values, size * stride, other.size * stride);
    size += other.size;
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
      x = Arrays.copyOf(x, length);
      y = Arrays.copyOf(y, length);
      z = Arrays.copyOf(z, length);
      keys = Arrays.copyOf(keys, length);
      values = Arrays.copyOf(values, length * stride);
    }
  }
}
