package covtree.table.containers;

import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import covtree.table.Wording;
import covtree.table.arrays.CellRun;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.PageCache;
import covtree.table.arrays.StoredArray;
import covtree.task.InputException;
import covtree.task.Memory;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Finds cells in an HDF5 array that is stored in chunks. Offsets are those that the array would
 * have if it were stored whole, with its last axis fastest.
 */
final class Hdf5Chunks implements CellRun.Finder {
  // The filters' registered numbers.
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER_32 = 3;
  private static final int LZF = 32000;

  private static final int FLETCHER_MODULUS = 65535;

  private final ChunkedDataset dataset;
  private final int recordSize;
  private final int[] shape;
  private final int[] chunkShape;
  private final long[] strides;
  private final long[] chunkStrides;
  private final PageCache chunks;

  Hdf5Chunks(ChunkedDataset dataset, Hdf5Channel channel) {
    this.dataset = dataset;
    recordSize = dataset.getDataType().getSize();
    shape = dataset.getDimensions();
    chunkShape = Arrays.copyOf(dataset.getChunkDimensions(), shape.length);
    strides = StoredArray.strides(shape, recordSize, false);
    chunkStrides = StoredArray.strides(chunkShape, recordSize, false);
    chunks = new PageCache(corner -> channel.step(() -> load(corner)));
  }

  @Override
  public CellRun find(long offset, long stride, int size) throws IOException {
    if (Arrays.stream(chunkShape).anyMatch(length -> length < 1)) {
      throw FileFaults.damaged("its chunks have no size");
    }
    long corner = 0;
    long inChunk = offset % recordSize;
    long step = 0;
    int count = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      int index = index(offset, axis);
      int within = index % chunkShape[axis];
      corner += (index - within) * strides[axis];
      inChunk += within * chunkStrides[axis];
      if (stride == strides[axis] && shape[axis] > 1) {
        step = chunkStrides[axis];
        count = chunkShape[axis] - within;
      }
    }
    return new CellRun(chunks.get(corner), (int) inChunk, (int) step, count);
  }

  private int index(long offset, int axis) {
    return (int) (offset / strides[axis] % shape[axis]);
  }

  /** Reads the chunk whose first record is at an offset, and undoes its filters. */
  private byte[] load(long corner) throws IOException {
    double declared = StoredArray.cells(chunkShape) * recordSize;
    Memory.require(2 * declared, "Unpacking a chunk of the file", "Save it with smaller chunks");
    int size = FileFaults.count((long) declared);
    int[] indices = IntStream.range(0, shape.length).map(axis -> index(corner, axis)).toArray();
    ByteBuffer stored = dataset.getRawChunkBuffer(indices);
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    List<PipelineFilterWithData> filters = filters();
    for (int i = filters.size() - 1; i >= 0; i--) {
      bytes = undo(filters.get(i), bytes, size);
    }
    if (bytes.length != size) {
      throw wrongChunk();
    }
    return bytes;
  }

  private List<PipelineFilterWithData> filters() {
    try {
      return dataset.getFilters();
    } catch (HdfFilterException unknown) {
      // Only jHDF's message has the filter's name.
      throw unknownFilter(String.valueOf(unknown.getMessage()).replaceAll(".*name='(.*)'.*", "$1"));
    }
  }

  private static byte[] undo(PipelineFilterWithData filter, byte[] bytes, int size)
      throws IOException {
    switch (filter.getId()) {
      case DEFLATE:
        return inflate(bytes, size);
      case SHUFFLE:
        return new ByteShuffleFilter().decode(bytes, filter.getFilterData());
      case FLETCHER_32:
        return withoutChecksum(bytes);
      case LZF:
        return undoLzf(bytes, size);
      default:
        throw unknownFilter(filter.getName());
    }
  }

  private static InputException unknownFilter(String name) {
    return new InputException(
        "The file is compressed with "
            + Wording.quote(name)
            + ", which CovTree cannot unpack. Save it with gzip compression or none, or convert it"
            + " with h5repack -f GZIP=4.");
  }

  /** Stops at the chunk's size, where jHDF's filter would go on to the end of the memory. */
  private static byte[] inflate(byte[] packed, int size) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      // PyTables puts its checksum inside the compression.
      byte[] bytes = new byte[size + Integer.BYTES + 1];
      int length = inflater.inflate(bytes);
      if (!inflater.finished()) {
        throw wrongChunk();
      }
      return Arrays.copyOf(bytes, length);
    } catch (DataFormatException e) {
      throw wrongChunk();
    } finally {
      inflater.end();
    }
  }

  /** jHDF's filter loads a decoder that uses {@code sun.misc.Unsafe}, for which Java 24 warns. */
  private static byte[] undoLzf(byte[] packed, int size) throws IOException {
    // A chunk that would not shrink is stored as it is.
    if (packed.length == size) {
      return packed;
    }
    byte[] bytes = new byte[size];
    new VanillaChunkDecoder().decodeChunk(packed, 0, bytes, 0, size);
    return bytes;
  }

  /** Checks and removes the two sums of big-endian 16-bit words that end a chunk. */
  private static byte[] withoutChecksum(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    int sum = 0;
    int sumOfSums = 0;
    for (int at = 0; at < length; at += 2) {
      int word = (bytes[at] & 0xFF) << 8 | (at + 1 < length ? bytes[at + 1] & 0xFF : 0);
      sum = (sum + word) % FLETCHER_MODULUS;
      sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
    }
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    if ((stored & 0xFFFF) % FLETCHER_MODULUS != sum
        || (stored >>> 16) % FLETCHER_MODULUS != sumOfSums) {
      throw wrongChunk();
    }
    return Arrays.copyOf(bytes, length);
  }

  private static InputException wrongChunk() {
    return FileFaults.damaged("a chunk has the wrong size or checksum");
  }
}
