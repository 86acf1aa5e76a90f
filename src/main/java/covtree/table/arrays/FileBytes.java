package covtree.table.arrays;

import covtree.task.InputException;
import covtree.task.Memory;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The bytes of a file, in any order. A plain file is read in pages as they are needed. Compressed
 * bytes can be read only in order, so they are unpacked into memory.
 */
public final class FileBytes implements CellRun.Finder, Closeable {
  /** Chosen: long enough to repay a system call, and too short for the collector to treat apart. */
  private static final int PAGE = 1 << 16;

  private static final int PAGES_PER_CHECK = 64;
  private static final int GZIP_MAGIC = 0x1F8B;

  private final long length;
  private final PageCache.Loader pages;
  private final Closeable file;

  private FileBytes(long length, PageCache.Loader pages, Closeable file) {
    this.length = length;
    this.pages = pages;
    this.file = file;
  }

  /** What a reader makes of a file. It takes over the duty to close the bytes. */
  public interface Reading<T> {
    T of(FileBytes bytes) throws IOException;
  }

  /** Opens a file, gzipped or not, for a reader. The file is closed if the reader fails. */
  public static <T> T open(File file, Reading<T> reader) throws IOException {
    RandomAccessFile input = new RandomAccessFile(file, "r");
    try {
      long length = input.length();
      if (length >= Short.BYTES && input.readUnsignedShort() == GZIP_MAGIC) {
        input.close();
        return reader.of(gunzip(file));
      }
      PageCache cache =
          new PageCache(
              page -> {
                byte[] bytes = new byte[(int) Math.min(PAGE, length - page * PAGE)];
                input.seek(page * PAGE);
                input.readFully(bytes);
                return bytes;
              });
      return reader.of(new FileBytes(length, cache::get, input));
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  private static FileBytes gunzip(File file) throws IOException {
    try (InputStream packed = new FileInputStream(file);
        InputStream stream = new GZIPInputStream(packed, PAGE)) {
      return load(stream);
    } catch (ZipException e) {
      throw FileFaults.damaged("its gzip compression cannot be undone");
    }
  }

  /** Holds all of a stream, unless it outgrows the memory. */
  public static FileBytes load(InputStream stream) throws IOException {
    List<byte[]> loaded = new ArrayList<>();
    long length = 0;
    for (int filled = PAGE; filled == PAGE; length += filled) {
      if (loaded.size() % PAGES_PER_CHECK == 0 && !Memory.fits(2.0 * PAGES_PER_CHECK * PAGE)) {
        throw new InputException(
            "The file unpacks to more than the memory holds, which is about "
                + (length >> 20)
                + " MB. Unpack it first, or give Java more memory (-Xmx, or Edit > Options > Memory"
                + " & Threads).");
      }
      byte[] page = new byte[PAGE];
      filled = 0;
      for (int count = 0; count >= 0 && filled < PAGE; filled += Math.max(0, count)) {
        count = stream.read(page, filled, PAGE - filled);
      }
      loaded.add(filled == PAGE ? page : Arrays.copyOf(page, filled));
    }
    return new FileBytes(length, page -> loaded.get((int) page), loaded::clear);
  }

  public long length() {
    return length;
  }

  /** Throws unless the file is that long. It takes a double, so that sizes cannot overflow. */
  public void require(double end) throws EOFException {
    if (!(end >= 0 && end <= (double) length)) {
      throw new EOFException();
    }
  }

  /** A copy of some bytes, in little-endian order. */
  public ByteBuffer read(long offset, int count) throws IOException {
    require((double) offset + count);
    byte[] bytes = new byte[count];
    read(offset, bytes, 0, count);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Fills part of an array. */
  public void read(long offset, byte[] into, int start, int count) throws IOException {
    require((double) offset);
    require((double) offset + count);
    for (int done = 0; done < count; ) {
      byte[] page = pages.load((offset + done) / PAGE);
      int from = (int) ((offset + done) % PAGE);
      int part = Math.min(count - done, page.length - from);
      System.arraycopy(page, from, into, start + done, part);
      done += part;
    }
  }

  /** Up to that many bytes, one to a character. */
  public String text(long offset, int most) throws IOException {
    int count = (int) Math.max(0, Math.min(most, length - offset));
    return count == 0 ? "" : new String(read(offset, count).array(), StandardCharsets.ISO_8859_1);
  }

  /** The bytes from one offset up to another. Closing the stream leaves the file open. */
  public InputStream stream(long from, long to) {
    return new InputStream() {
      private long position = from;

      @Override
      public int read() throws IOException {
        return position < to ? FileBytes.this.read(position++, 1).get() & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int start, int most) throws IOException {
        int count = (int) Math.min(most, to - position);
        FileBytes.this.read(position, into, start, count);
        position += count;
        return count == 0 && most > 0 ? -1 : count;
      }
    };
  }

  @Override
  public CellRun find(long offset, long stride, int size) throws IOException {
    require((double) offset + size);
    byte[] page = pages.load(offset / PAGE);
    int start = (int) (offset % PAGE);
    int room = page.length - start - size;
    if (room < 0) {
      return new CellRun(read(offset, size).array(), 0, 0, 1);
    }
    boolean alone = stride <= 0 || stride > room;
    return new CellRun(page, start, alone ? 0 : (int) stride, alone ? 1 : 1 + room / (int) stride);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
