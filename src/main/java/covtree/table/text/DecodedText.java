package covtree.table.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/**
 * A text file's bytes with its compression, wide encoding and byte-order marks undone. In them
 * ASCII stands for itself: they are UTF-8, or the file's own code page.
 */
final class DecodedText {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int PEEKED_BYTES = 512;
  private static final String UTF8_MARK = "ï»¿";

  /** It supports {@link InputStream#mark}. */
  final InputStream stream;

  /** The first bytes of the text, one to a character. */
  final String start;

  /** Where the text starts in the file; -1 if the file had to be unpacked or recoded. */
  final int offsetInFile;

  private DecodedText(InputStream stream, String start, int offsetInFile) {
    this.stream = stream;
    this.start = start;
    this.offsetInFile = offsetInFile;
  }

  static DecodedText of(InputStream file) throws IOException {
    InputStream stream = new BufferedInputStream(file);
    boolean packed = peek(stream).startsWith("\u001F\u008B");
    if (packed) {
      stream = new BufferedInputStream(new GZIPInputStream(stream, BUFFER_BYTES));
    }
    String encoding = wideEncoding(peek(stream));
    if (!encoding.isEmpty()) {
      stream = new BufferedInputStream(new Utf8(stream, Charset.forName(encoding)));
    }
    int marks = 0;
    // A program that took the mark for text has saved it behind its own.
    while (peek(stream).startsWith(UTF8_MARK)) {
      marks += stream.read(new byte[UTF8_MARK.length()]);
    }
    return new DecodedText(stream, peek(stream), packed || !encoding.isEmpty() ? -1 : marks);
  }

  /** The next bytes, one to a character, without moving past them. */
  private static String peek(InputStream stream) throws IOException {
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

  /** Text in another encoding, as UTF-8. */
  private static final class Utf8 extends InputStream {
    private final Reader reader;
    private final char[] characters = new char[BUFFER_BYTES];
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
