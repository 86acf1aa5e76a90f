package covtree.segment.features;

import covtree.geometry.Raster;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A set of pixels, as horizontal runs in reading order. A convex region has one run a row.
 *
 * <pre>
 * data:  | row from to | row from to | ...     where row = z * height + y, and to is exclusive
 * </pre>
 */
public final class PixelRuns {
  /** Derived: no run is longer, so that the moments of one run fit a long. */
  public static final int LONGEST = 8192;

  private static final int PIXELS_PER_PIECE = 1 << 18;

  private int[] data;
  private int size;
  private long pixels;

  public PixelRuns(int capacity) {
    data = new int[3 * capacity];
  }

  /** The pixels that have a value in every channel. */
  public static PixelRuns valid(Raster raster, Workers workers) {
    int width = raster.width();
    PixelRuns runs = new PixelRuns(raster.rows());
    float[] values = new float[width];
    float[] scratch = new float[width];
    boolean gaps = raster.mayHaveGaps();
    for (int row = 0; row < raster.rows(); row++) {
      workers.checkCancelled();
      if (gaps) {
        raster.readSum(row, values, scratch);
      }
      for (int from = 0; from < width; ) {
        int limit = Math.min(width, from + LONGEST);
        int to = gaps ? from : limit;
        while (to < limit && !Float.isNaN(values[to])) {
          to++;
        }
        runs.add(row, from, to);
        from = Math.max(to, from + 1);
      }
    }
    return runs;
  }

  /** Appends the pixels from {@code from} up to but not including {@code to}, if there are any. */
  public void add(int row, int from, int to) {
    if (from >= to) {
      return;
    }
    if (3 * size == data.length) {
      grow();
    }
    data[3 * size] = row;
    data[3 * size + 1] = from;
    data[3 * size + 2] = to;
    size++;
    pixels += to - from;
  }

  private void grow() {
    if (size > 1 << 16) {
      Memory.require(24.0 * size, "An image with so many gaps", "Select or crop a part of it");
    }
    data = Arrays.copyOf(data, 6 * size + 3);
  }

  public PixelRuns trimmed() {
    data = 3 * size == data.length ? data : Arrays.copyOf(data, 3 * size);
    return this;
  }

  public int size() {
    return size;
  }

  public long pixels() {
    return pixels;
  }

  public int row(int run) {
    return data[3 * run];
  }

  public int from(int run) {
    return data[3 * run + 1];
  }

  public int to(int run) {
    return data[3 * run + 2];
  }

  /** The first run in that row or a later one; the size if there is none. */
  public int firstFrom(int row) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (row(middle) < row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether the set holds that pixel. */
  boolean contains(int row, int x) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (row(middle) < row || (row(middle) == row && to(middle) <= x)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < size && row(low) == row && from(low) <= x;
  }

  /** Whether no row is broken into several runs, as in a convex region that has no gaps. */
  public boolean hasOneRunARow() {
    for (int run = 1; run < size; run++) {
      if (row(run) == row(run - 1) && from(run) > to(run - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the pixels are one piece, where those that share a corner count as connected. */
  public boolean isConnected(int height) {
    DisjointSets pieces = new DisjointSets(size);
    int count = size;
    int behind = 0;
    for (int run = 1; run < size; run++) {
      int row = row(run);
      int y = row % height;
      for (int other = run - 1; other >= 0 && row(other) >= (y > 0 ? row - 1 : row); other--) {
        count -= touchAlongX(run, other) && pieces.join(run, other) ? 1 : 0;
      }
      // In the slice before, the three rows around this one touch it.
      while (row(behind) < row - height - (y > 0 ? 1 : 0)) {
        behind++;
      }
      for (int other = behind; row(other) <= row - height + (y < height - 1 ? 1 : 0); other++) {
        count -= touchAlongX(run, other) && pieces.join(run, other) ? 1 : 0;
      }
    }
    return count == 1;
  }

  private boolean touchAlongX(int run, int other) {
    return from(run) <= to(other) && from(other) <= to(run);
  }

  /** The lowest x, y and z of any pixel, then the highest. */
  public int[] bounds(int height) {
    int[] box = {from(0), height, row(0) / height, 0, 0, row(size - 1) / height};
    for (int run = 0; run < size; run++) {
      int y = row(run) % height;
      box[0] = Math.min(box[0], from(run));
      box[1] = Math.min(box[1], y);
      box[3] = Math.max(box[3], to(run) - 1);
      box[4] = Math.max(box[4], y);
    }
    return box;
  }

  /** Whether the set is worth sharing out among threads. */
  public boolean isLarge() {
    return pixels >= 4 * PIXELS_PER_PIECE;
  }

  /** Work on the runs from {@code first} up to but not including {@code end}. */
  public interface Piece<T> {
    T compute(int first, int end);
  }

  /** The results of pieces that depend on the set alone, in order. */
  public <T> List<T> inPieces(Workers workers, Piece<T> piece) {
    if (!isLarge()) {
      return Collections.singletonList(piece.compute(0, size));
    }
    int grain = (int) (size / (pixels / PIXELS_PER_PIECE)) + 1;
    List<T> results = new ArrayList<>(Collections.nCopies((size - 1) / grain + 1, null));
    workers.forRanges(
        "Cutting",
        size,
        grain,
        () -> (first, end) -> results.set(first / grain, piece.compute(first, end)));
    return Collections.unmodifiableList(results);
  }
}
