package covtree.table.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A sliding window on the bytes of a {@link DecodedText}. */
final class TextInput implements Closeable {
  private static final int FIRST_BYTES = 1 << 16;

  /** The text, and after it a line feed, so that scanning a row needs no check for the end. */
  byte[] bytes = new byte[FIRST_BYTES + 1];

  int filled;

  /** Whether the window reaches the end of the file. */
  boolean ended;

  private final int windowBytes;
  private final InputStream stream;

  /** Text that follows the window, read while the window was parsed. */
  private byte[] ahead = {};

  private int aheadFrom;
  private int aheadTo;

  /** An empty window, which {@link #advance} fills. */
  TextInput(InputStream stream, int windowBytes) {
    this.stream = stream;
    this.windowBytes = windowBytes;
  }

  /** Drops bytes from the front of the window, and fills it up again. */
  void advance(int dropped) throws IOException {
    filled -= dropped;
    System.arraycopy(bytes, dropped, bytes, 0, filled);
    while (!ended && filled < windowBytes) {
      if (filled == bytes.length - 1) {
        bytes = Arrays.copyOf(bytes, windowBytes + 1);
      }
      int count = read(Math.min(windowBytes, bytes.length - 1) - filled);
      ended = count < 0;
      filled += Math.max(0, count);
    }
    bytes[filled] = '\n';
  }

  private int read(int most) throws IOException {
    if (aheadFrom == aheadTo) {
      return stream.read(bytes, filled, most);
    }
    int count = Math.min(most, aheadTo - aheadFrom);
    System.arraycopy(ahead, aheadFrom, bytes, filled, count);
    aheadFrom += count;
    return count;
  }

  /** Reads on without touching the window. The next advance must drop at least this many bytes. */
  void readAhead(int wanted) throws IOException {
    ahead = ahead.length < wanted ? new byte[windowBytes] : ahead;
    aheadFrom = 0;
    aheadTo = 0;
    for (int count = 0; count >= 0 && aheadTo < wanted; aheadTo += Math.max(0, count)) {
      count = stream.read(ahead, aheadTo, wanted - aheadTo);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
