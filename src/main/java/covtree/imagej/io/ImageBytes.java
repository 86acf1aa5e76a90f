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

  /** The file that is read, which is a temporary copy if the user's file was packed. */
  final File file;

  /** The file as the user named it, for messages. */
  final File named;

  private final RandomAccessFile source;
  private final long length;
  private final byte[] buffer = new byte[1 << 12];
  private long bufferStart = -buffer.length;

  ImageBytes(File file, File named) throws IOException {
    this.file = file;
    this.named = named;
    source = new RandomAccessFile(file, "r");
    length = source.length();
  }

  long length() {
    return length;
  }

  /** Throws unless the file is at least that long. */
  void require(double end) throws EOFException {
    if (!(end <= length)) {
      throw new EOFException();
    }
  }

  int at(long position) throws IOException {
    if (position < 0 || position >= length) {
      throw new EOFException();
    }
    if (position < bufferStart || position >= bufferStart + buffer.length) {
      bufferStart = position;
      read(position, buffer, (int) Math.min(buffer.length, length - position));
    }
    return buffer[(int) (position - bufferStart)] & 0xff;
  }

  void read(long position, byte[] into, int count) throws IOException {
    source.seek(position);
    source.readFully(into, 0, count);
  }

  /** A copy of part of the file, if it fits in memory. */
  byte[] copy(long position, long count) throws IOException {
    require((double) position + count);
    byte[] copy = ImageSize.allocate((double) count, named);
    read(position, copy, copy.length);
    return copy;
  }

  /** An unsigned number of up to eight bytes. One too large for a long is no place in any file. */
  long number(long position, int size, boolean littleEndian) throws IOException {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (long) at(position + i) << (8 * (littleEndian ? i : size - 1 - i));
    }
    return value < 0 ? Long.MAX_VALUE : value;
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
    return position <= length - signature.length()
        && text(position, signature.length()).equals(signature);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
