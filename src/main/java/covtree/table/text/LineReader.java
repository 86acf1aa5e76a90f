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

  /** The next line, without its line feed or a carriage return before that; null at the end. */
  @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = read(); next != '\n'; next = read()) {
      if (next < 0) {
        if (line.length() == 0) {
          return null;
        }
        break;
      }
      if (line.length() == LONGEST_LINE) {
        throw new InputException("Line " + (lines + 1) + " is over 1 MB long, so it is no row.");
      }
      line.append((char) next);
    }
    lines++;
    while (line.length() > 0 && line.charAt(line.length() - 1) == '\r') {
      line.setLength(line.length() - 1);
    }
    return line.toString();
  }

  private int read() throws IOException {
    if (taken == filled) {
      taken = 0;
      filled = Math.max(0, stream.read(buffer));
      if (filled == 0) {
        return -1;
      }
    }
    bytesRead++;
    return buffer[taken++] & 0xFF;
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
