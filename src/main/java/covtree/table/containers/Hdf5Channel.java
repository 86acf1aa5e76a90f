package covtree.table.containers;

import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * Gives jHDF a file's bytes. Left to itself it would map the file, which on Windows locks it until
 * the next garbage collection, and it would follow a circle of links for ever.
 */
final class Hdf5Channel implements SeekableByteChannel {
  /** Chosen: one step reads no part of a sound file more than a few times. */
  private static final int MOST_REREADINGS = 16;

  private final FileBytes bytes;
  private long position;
  private long allowance;

  Hdf5Channel(FileBytes bytes) {
    this.bytes = bytes;
  }

  /** Runs one step of jHDF, such as listing a group. */
  <T> T step(FileFaults.LibraryCall<T> work) throws IOException {
    allowance = MOST_REREADINGS * bytes.length();
    return FileFaults.guarded("HDF5", work);
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    int count = (int) Math.min(into.remaining(), bytes.length() - position);
    if (count <= 0) {
      return into.hasRemaining() ? -1 : 0;
    }
    allowance -= count;
    if (allowance < 0) {
      throw FileFaults.damaged("its HDF5 structure has a wrong size or a circle of links");
    }
    into.put(bytes.read(position, count));
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() {
    return bytes.length();
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  /** The bytes belong to the caller, who closes them. */
  @Override
  public void close() {}
}
