package covtree.imagej.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;

/** An image file's bytes by position. Reading past the end throws an {@link EOFException}. */
final class ImageBytes implements Closeable {
  /** A sound file of a kind that cannot be opened. The message ends with the way out. */
  static final class Unsupported extends IOException {
    private static final long serialVersionUID = 1L;

    Unsupported(String message) {
      super(message);
    }
  }

  /** A file that contradicts itself. */
  static final class Damaged extends IOException {
    private static final long serialVersionUID = 1L;

    Damaged(String message) {
      super(message);
    }
  }

  private final RandomAccessFile file;
  private final long length;
  private final byte[] window = new byte[1 << 13];
  private long windowStart = -window.length;

  ImageBytes(File path) throws IOException {
    file = new RandomAccessFile(path, "r");
    length = file.length();
  }

  long length() {
    return length;
  }

  /** Throws unless the file is at least that long. */
  void require(double end) throws EOFException {
    if (end > length) {
      throw new EOFException();
    }
  }

  int at(long position) throws IOException {
    if (position < 0 || position >= length) {
      throw new EOFException();
    }
    if (position < windowStart || position >= windowStart + window.length) {
      windowStart = position;
      read(position, window, (int) Math.min(window.length, length - position));
    }
    return window[(int) (position - windowStart)] & 0xff;
  }

  void read(long position, byte[] into, int count) throws IOException {
    file.seek(position);
    file.readFully(into, 0, count);
  }

  /** An unsigned number of up to four bytes. */
  long number(long position, int size, boolean littleEndian) throws IOException {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (long) at(position + i) << (8 * (littleEndian ? i : size - 1 - i));
    }
    return value;
  }

  /** Bytes as Latin-1 text. */
  String text(long position, int count) throws IOException {
    char[] text = new char[count];
    for (int i = 0; i < count; i++) {
      text[i] = (char) at(position + i);
    }
    return new String(text);
  }

  boolean has(long position, String signature) throws IOException {
    return position + signature.length() <= length
        && text(position, signature.length()).equals(signature);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
