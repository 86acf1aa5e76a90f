package covtree.table.text;

import covtree.task.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * A sliding window on a text file. Whether the file is gzipped, UTF-16 or UTF-32, the window holds
 * bytes in which ASCII stands for itself: UTF-8, or the file's own code page.
 */
final class TextInput implements Closeable {
  private static final int FIRST_BYTES = 1 << 16;
  private static final int PEEKED_BYTES = 512;
  private static final String UTF8_MARK = "ï»¿";

  /** The text, and after it a line feed, so that scanning a row needs no check for the end. */
  byte[] bytes = new byte[FIRST_BYTES + 1];

  int filled;

  /** Whether the window reaches the end of the file. */
  boolean ended;

  private final InputStream file;
  private final long fileBytes;
  private final int windowBytes;
  private InputStream stream;

  /** Text that follows the window, read while the window was parsed. */
  private byte[] ahead = {};

  private int aheadFrom;
  private int aheadTo;

  /**
   * @param fileBytes the length of the file, or 0 if it is not known
   */
  TextInput(InputStream file, long fileBytes, int windowBytes) {
    this.windowBytes = windowBytes;
    this.fileBytes = fileBytes;
    this.file = file;
    stream = new BufferedInputStream(file);
  }

  /** Finds the compression and the encoding, and fills the window. */
  void start() throws IOException {
    String start = peek();
    if (start.startsWith("\u001F\u008B")) {
      stream = new BufferedInputStream(new GZIPInputStream(stream, FIRST_BYTES));
      start = peek();
    }
    String encoding = wideEncoding(start);
    if (!encoding.isEmpty()) {
      stream = new BufferedInputStream(new Utf8(stream, Charset.forName(encoding)));
      start = peek();
    }
    NonTextFiles.refuse(start);
    advance(0);
    // A program that took the mark for text has saved it behind its own.
    for (int at = 0; start.startsWith(UTF8_MARK, at); at += UTF8_MARK.length()) {
      advance(UTF8_MARK.length());
    }
    if (filled == 0) {
      throw new InputException("The file is empty.");
    }
  }

  /** The next bytes, one to a character, without moving past them. */
  private String peek() throws IOException {
    StringBuilder start = new StringBuilder();
    stream.mark(PEEKED_BYTES + 1);
    for (int next = stream.read(); next >= 0 && start.length() < PEEKED_BYTES; ) {
      start.append((char) next);
      next = stream.read();
    }
    stream.reset();
    return start.toString();
  }

  /** Goes by the byte-order mark or, without one, by where the zero bytes of ASCII text fall. */
  private static String wideEncoding(String start) {
    if (start.startsWith("ÿþ\0\0") || start.startsWith("\0\0þÿ")) {
      return "UTF-32";
    }
    if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
      return "UTF-16";
    }
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    boolean wide = Math.abs(zeros[0] - zeros[1]) > 0.35 * start.length();
    return !wide ? "" : zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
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

  /** The share of the file that has entered the window; 1 for a pipe, whose length is unknown. */
  double fractionRead() throws IOException {
    return ended || fileBytes == 0 || !(file instanceof FileInputStream)
        ? 1
        : Math.min(1, (double) ((FileInputStream) file).getChannel().position() / fileBytes);
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  /** Text in another encoding, as UTF-8. */
  private static final class Utf8 extends InputStream {
    private final Reader reader;
    private final char[] characters = new char[FIRST_BYTES];
    private byte[] ready = {};
    private int taken;

    Utf8(InputStream stream, Charset charset) {
      reader = new InputStreamReader(stream, charset);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] out, int offset, int length) throws IOException {
      if (taken == ready.length) {
        int count = reader.read(characters, 0, characters.length - 1);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(characters[count - 1])) {
          count += Math.max(0, reader.read(characters, count, 1));
        }
        ready = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
        taken = 0;
      }
      int count = Math.min(length, ready.length - taken);
      System.arraycopy(ready, taken, out, offset, count);
      taken += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
