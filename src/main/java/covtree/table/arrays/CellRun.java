package covtree.table.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Evenly spaced cells that lie in one piece of memory. */
public final class CellRun {
  static final CellRun EMPTY = new CellRun(new byte[0], 0, 0, 0);

  /** Finds cells in a file, or in an array that is stored in pieces. */
  public interface Finder {
    /** The cell of {@code size} bytes at an offset, and any that follow at that stride. */
    CellRun find(long offset, long stride, int size) throws IOException;
  }

  final ByteBuffer bytes;
  final int start;
  final int step;
  final int count;

  /** Cell i starts at {@code bytes[start + i * step]}. */
  public CellRun(byte[] bytes, int start, int step, int count) {
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.start = start;
    this.step = step;
    this.count = count;
  }
}
