package covtree.table.text;

import covtree.task.InputException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads lines of limited length, one byte to a character, so that any code page passes through. */
public final class LineReader {
  private static final int LONGEST_LINE = 1 << 20;

  private final InputStream stream;
  private final byte[] buffer = new byte[1 << 13];
  private int taken;
  private int filled;
  private long bytesRead;
  private int lines;

  public LineReader(InputStream stream) {
    this.stream = stream;
  }

  /** The next line without its end, which is LF, CR or CR LF; null after the last. */
  @Nullable String next() throws IOException {
    if (peek() < 0) {
      return null;
    }
    StringBuilder line = new StringBuilder();
    for (int next = peek(); next >= 0 && next != '\n' && next != '\r'; next = peek()) {
      if (line.length() == LONGEST_LINE) {
        throw new InputException(
            "Line " + (lines + 1) + " is over 1 MB long, which is too long for a row.");
      }
      line.append((char) next);
      skip(next);
    }
    skip('\r');
    skip('\n');
    lines++;
    return line.toString();
  }

  private int peek() throws IOException {
    if (taken == filled) {
      taken = 0;
      filled = Math.max(0, stream.read(buffer));
    }
    return filled == 0 ? -1 : buffer[taken] & 0xFF;
  }

  /** Moves past the next byte if it is this one. */
  private void skip(int expected) throws IOException {
    if (peek() == expected) {
      taken++;
      bytesRead++;
    }
  }

  /** The number of lines returned so far. */
  int lines() {
    return lines;
  }

  /** The length of the lines returned so far, with their ends. */
  public long bytesRead() {
    return bytesRead;
  }

  void close() throws IOException {
    stream.close();
  }
}
