package covtree.table.formats;

import covtree.table.Wording;
import covtree.table.columns.TableFacts;
import covtree.table.rows.ColumnarTable;
import covtree.table.rows.RowBlock;
import covtree.table.rows.TypedColumn;
import covtree.table.text.LineReader;
import covtree.table.text.PointCloudHeader;
import covtree.task.InputException;
import covtree.task.Memory;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;

/** The vertices of a binary PLY or PCD file: after a text header, one record for each point. */
final class BinaryPointCloud implements ColumnarTable {
  private static final int BUFFER_BYTES = 1 << 20;
  private static final int GZIP_FIRST_BYTE = 0x1F;

  private final RandomAccessFile file;
  private final PointCloudHeader header;
  private final long firstByte;

  /** Where each column starts in a record, and last the record's length. */
  private final int[] offsets;

  private BinaryPointCloud(
      RandomAccessFile file, PointCloudHeader header, long firstByte, int[] offsets) {
    this.file = file;
    this.header = header;
    this.firstByte = firstByte;
    this.offsets = offsets;
  }

  static BinaryPointCloud open(File path) throws IOException {
    PointCloudHeader header;
    long firstByte;
    try (InputStream stream = new FileInputStream(path)) {
      if (stream.read() == GZIP_FIRST_BYTE) {
        throw new InputException("A binary point cloud cannot be read gzipped. Unpack it.");
      }
    }
    try (InputStream stream = new FileInputStream(path)) {
      LineReader lines = new LineReader(stream);
      header = PointCloudHeader.read(lines);
      firstByte = lines.bytesRead();
    }
    int[] offsets = new int[header.types.size() + 1];
    for (int column = 0; column < header.types.size(); column++) {
      String type = header.types.get(column);
      if (!type.matches("[IU][1248]|F[48]")) {
        throw new InputException(
            "The point cloud has a column of the unknown type "
                + Wording.quote(type)
                + ". Export it as CSV.");
      }
      offsets[column + 1] = offsets[column] + type.charAt(1) - '0';
    }
    long records = (path.length() - firstByte) / Math.max(1, offsets[offsets.length - 1]);
    if (records < header.points() || header.types.isEmpty()) {
      throw header.truncated(records);
    }
    if (header.points() > Memory.LONGEST_ARRAY) {
      throw new InputException("The point cloud has over two billion points. Split it into parts.");
    }
    return new BinaryPointCloud(new RandomAccessFile(path, "r"), header, firstByte, offsets);
  }

  @Override
  public List<TypedColumn> columns() {
    return header.names.stream()
        .map(name -> TypedColumn.numbers(name, ""))
        .collect(Collectors.toList());
  }

  @Override
  public int rows() {
    return (int) header.points();
  }

  @Override
  public TableFacts facts() {
    TableFacts facts = new TableFacts();
    header.describe(facts);
    return facts;
  }

  @Override
  public void read(int firstRow, RowBlock block) throws IOException {
    int recordBytes = offsets[offsets.length - 1];
    int most = Math.min(block.size(), BUFFER_BYTES / recordBytes);
    ByteBuffer records = ByteBuffer.allocate(most * recordBytes);
    records.order(header.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    file.seek(firstByte + (long) firstRow * recordBytes);
    for (int from = 0; from < block.size(); from += most) {
      int count = Math.min(most, block.size() - from);
      file.readFully(records.array(), 0, count * recordBytes);
      for (int slot = 0; slot < block.width(); slot++) {
        int offset = offsets[block.column(slot)];
        String type = header.types.get(block.column(slot));
        for (int row = 0; row < count; row++) {
          block.numbers(slot)[from + row] = number(records, row * recordBytes + offset, type);
        }
      }
    }
  }

  private static double number(ByteBuffer records, int at, String type) {
    boolean unsigned = type.charAt(0) == 'U';
    boolean floating = type.charAt(0) == 'F';
    switch (type.charAt(1)) {
      case '1':
        return unsigned ? Byte.toUnsignedInt(records.get(at)) : records.get(at);
      case '2':
        return unsigned ? Short.toUnsignedInt(records.getShort(at)) : records.getShort(at);
      case '4':
        if (floating) {
          return records.getFloat(at);
        }
        return (double)
            (unsigned ? Integer.toUnsignedLong(records.getInt(at)) : records.getInt(at));
      default:
        long whole = records.getLong(at);
        return floating
            ? records.getDouble(at)
            : (double) whole + (unsigned && whole < 0 ? 0x1p64 : 0);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
