package covtree.table.containers;

import covtree.table.arrays.FileFaults;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.types.Source;

/**
 * Gives the MAT File Library a stream's bytes. Its own sources use {@code sun.misc.Unsafe}, for
 * which Java prints a warning from version 24 on.
 */
final class MatlabSource implements Source {
  private static final int BUFFER_BYTES = 1 << 13;

  private final DataInputStream input;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;
  private boolean ended;

  MatlabSource(InputStream stream) {
    input = new DataInputStream(stream);
  }

  /** Makes the stream end here, so that the rest of a variable is not unpacked just to skip it. */
  void end() {
    ended = true;
  }

  @Override
  public Source order(ByteOrder next) {
    order = next;
    return this;
  }

  @Override
  public ByteOrder order() {
    return order;
  }

  @Override
  public long getPosition() {
    return position;
  }

  @Override
  public void readBytes(byte[] into, int start, int count) throws IOException {
    if (ended) {
      throw new EOFException();
    }
    input.readFully(into, start, count);
    position += count;
  }

  private ByteBuffer next(int count, int size) throws IOException {
    byte[] bytes = new byte[Math.multiplyExact(count, size)];
    readBytes(bytes, 0, bytes.length);
    return ByteBuffer.wrap(bytes).order(order);
  }

  @Override
  public byte readByte() throws IOException {
    return next(1, 1).get();
  }

  @Override
  public short readShort() throws IOException {
    return next(1, Short.BYTES).getShort();
  }

  @Override
  public int readInt() throws IOException {
    return next(1, Integer.BYTES).getInt();
  }

  @Override
  public long readLong() throws IOException {
    return next(1, Long.BYTES).getLong();
  }

  @Override
  public float readFloat() throws IOException {
    return next(1, Float.BYTES).getFloat();
  }

  @Override
  public double readDouble() throws IOException {
    return next(1, Double.BYTES).getDouble();
  }

  @Override
  public void readShorts(short[] into, int start, int count) throws IOException {
    next(count, Short.BYTES).asShortBuffer().get(into, start, count);
  }

  @Override
  public void readInts(int[] into, int start, int count) throws IOException {
    next(count, Integer.BYTES).asIntBuffer().get(into, start, count);
  }

  @Override
  public void readLongs(long[] into, int start, int count) throws IOException {
    next(count, Long.BYTES).asLongBuffer().get(into, start, count);
  }

  @Override
  public void readFloats(float[] into, int start, int count) throws IOException {
    next(count, Float.BYTES).asFloatBuffer().get(into, start, count);
  }

  @Override
  public void readDoubles(double[] into, int start, int count) throws IOException {
    next(count, Double.BYTES).asDoubleBuffer().get(into, start, count);
  }

  /** The buffers are those of {@link MatlabContainer}'s allocator, which have arrays. */
  @Override
  public void readByteBuffer(ByteBuffer into) throws IOException {
    readBytes(into.array(), into.arrayOffset() + into.position(), into.remaining());
    into.position(into.limit());
  }

  @Override
  public void skip(long count) throws IOException {
    for (long left = count; left > 0 && !ended; left -= BUFFER_BYTES) {
      next((int) Math.min(left, BUFFER_BYTES), 1);
    }
  }

  /** {@link MatlabContainer} unpacks each variable itself, and compression is never nested. */
  @Override
  public Source readInflated(int count, int bufferSize) {
    throw FileFaults.damaged("a compressed variable holds another");
  }

  @Override
  public boolean isMutatedByChildren() {
    return true;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
