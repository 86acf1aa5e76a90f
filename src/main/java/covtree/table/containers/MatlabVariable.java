package covtree.table.containers;

import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.task.Memory;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;

/**
 * One variable of a MATLAB file before version 7.3. The library is shown a file of that variable
 * alone, so the others take no memory, and one that it cannot parse does no harm.
 */
final class MatlabVariable {
  static final int FILE_HEADER = 128;
  static final int TAG = 8;

  /** Derived: deflate spends at least two bits on 258 bytes. */
  private static final int GREATEST_COMPRESSION = 1032;

  /** Below this a check of the memory would cost more than the allocation. Chosen. */
  private static final int CHECKED_BYTES = 1 << 16;

  private final FileBytes bytes;
  private final long start;
  private final long end;
  private final boolean compressed;
  private @Nullable Array value;

  /** Takes the variable's bytes, with the tag that starts them. */
  MatlabVariable(FileBytes bytes, long start, long end, boolean compressed) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.compressed = compressed;
  }

  /** The name, class and shape. Null for an object, such as a table or a string. */
  Mat5Reader.@Nullable EntryHeader header() throws IOException {
    List<Mat5Reader.EntryHeader> seen = new ArrayList<>();
    parse(
        header -> {
          seen.add(header);
          return false;
        });
    return seen.isEmpty() ? null : seen.get(0);
  }

  Array value() throws IOException {
    if (value == null) {
      value = FileFaults.guarded("MATLAB", () -> parse(header -> true).getArray(0));
    }
    return value;
  }

  private MatFile parse(Mat5Reader.EntryFilter filter) throws IOException {
    return FileFaults.guarded(
        "MATLAB",
        () -> {
          try (InputStream variable =
              compressed
                  ? new InflaterInputStream(bytes.stream(start + TAG, end))
                  : bytes.stream(start, end)) {
            MatlabSource source =
                new MatlabSource(
                    new SequenceInputStream(fileHeader(), new BufferedInputStream(variable)));
            return Mat5.newReader(source)
                .setEntryFilter(
                    header -> {
                      boolean wanted = filter.isAccepted(header);
                      if (!wanted) {
                        source.end();
                      }
                      return wanted;
                    })
                .setBufferAllocator(new CheckedAllocator())
                .disableSubsystemProcessing()
                .readMat();
          }
        });
  }

  /** The file's header, without its pointer to the objects' data, which is in another variable. */
  private InputStream fileHeader() throws IOException {
    byte[] header = bytes.read(0, FILE_HEADER).array();
    Arrays.fill(header, 116, 124, (byte) 0);
    return new ByteArrayInputStream(header);
  }

  /**
   * Refuses sizes that the variable's bytes could not unpack to, or that the memory cannot hold.
   */
  private final class CheckedAllocator implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int size) {
      // Text takes up to twice its stored bytes.
      if (size < 0 || size > 2 * (end - start) * (compressed ? GREATEST_COMPRESSION : 1)) {
        throw FileFaults.damaged("an array is declared larger than the variable that holds it");
      }
      if (size > CHECKED_BYTES) {
        Memory.require(size, "A MATLAB array", "Save the file with -v7.3, which is read in parts");
      }
      return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
