package covtree.table.rows;

import covtree.task.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Doubles that are appended, and then taken as one array. Growing copies nothing: it adds a chunk.
 * If their count was reserved beforehand, taking them copies nothing either.
 */
final class NumberList {
  private static final int SMALLEST_CHUNK = 1 << 8;

  /** 256 kB, which is below the size at which the G1 collector gives an array its own regions. */
  private static final int LARGEST_CHUNK = 1 << 15;

  private final List<double[]> chunks = new ArrayList<>();
  private double[] last = {};
  private int filled;
  private long inEarlierChunks;

  /** Makes room for the expected count. Call it before anything is added. */
  void reserve(int count) {
    startChunk(count);
  }

  void add(double number) {
    if (filled == last.length) {
      startChunk((int) Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, size())));
    }
    last[filled++] = number;
  }

  private void startChunk(int length) {
    inEarlierChunks += filled;
    last = new double[length];
    filled = 0;
    chunks.add(last);
  }

  long size() {
    return inEarlierChunks + filled;
  }

  /** Whether the numbers fill one chunk, which can then be handed over as it is. */
  boolean isOneArray() {
    return chunks.size() == 1 && filled == last.length;
  }

  /**
   * Takes the numbers out, which empties the list. They are seen as records of equal width.
   *
   * @param taken how many numbers to take from the start of each record
   * @param dropped the records to leave out
   */
  double[] take(int width, int taken, BitSet dropped) {
    boolean all = taken == width && dropped.isEmpty();
    double[] result = all && isOneArray() ? last : copy(width, taken, dropped, all);
    chunks.clear();
    last = new double[0];
    filled = 0;
    inEarlierChunks = 0;
    return result;
  }

  private double[] copy(int width, int taken, BitSet dropped, boolean all) {
    int count = (int) (size() / width - dropped.cardinality()) * taken;
    if (count > LARGEST_CHUNK) {
      Memory.require(
          (double) Double.BYTES * count, "Reading this table", "Choose fewer rows with where");
    }
    double[] result = new double[count];
    int written = 0;
    int seen = 0;
    for (double[] chunk : chunks) {
      int length = (int) Math.min(chunk.length, size() - seen);
      if (all) {
        System.arraycopy(chunk, 0, result, seen, length);
      } else {
        for (int i = 0; i < length; i++) {
          if ((seen + i) % width < taken && !dropped.get((seen + i) / width)) {
            result[written++] = chunk[i];
          }
        }
      }
      seen += length;
    }
    return result;
  }
}
