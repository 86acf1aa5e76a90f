package covtree.table.arrays;

import java.util.Arrays;

/**
 * One field of a record. A field inside another has both names, joined by an underscore, and the
 * axes of both.
 *
 * <pre>
 * record  | tid | itr[0]: efo, loc[3] | itr[1]: efo, loc[3] |
 * fields    tid, shape ();  itr_efo, shape (2);  itr_loc, shape (2, 3)
 * </pre>
 */
public final class RecordField {
  /** Empty where the records are plain cells. */
  public final String name;

  private final CellType type;
  private final long offset;
  private final int[] shape;
  private final long[] strides;

  /** A record that is one cell. */
  public RecordField(CellType type) {
    this("", type, 0, new int[0], new long[0]);
  }

  private RecordField(String name, CellType type, long offset, int[] shape, long[] strides) {
    this.name = name;
    this.type = type;
    this.offset = offset;
    this.shape = shape;
    this.strides = strides;
  }

  /** This field, where its record is a member of another at an offset. */
  public RecordField within(String member, long memberOffset) {
    String joined = name.isEmpty() ? member : member + "_" + name;
    return new RecordField(joined, type, memberOffset + offset, shape, strides);
  }

  /** This field, where its record of that size is repeated in an array. */
  public RecordField repeated(int[] outerShape, long recordSize, boolean firstIsFastest) {
    long[] outerStrides = StoredArray.strides(outerShape, recordSize, firstIsFastest);
    int[] wholeShape = Arrays.copyOf(outerShape, outerShape.length + shape.length);
    long[] wholeStrides = Arrays.copyOf(outerStrides, wholeShape.length);
    System.arraycopy(shape, 0, wholeShape, outerShape.length, shape.length);
    System.arraycopy(strides, 0, wholeStrides, outerShape.length, shape.length);
    return new RecordField(name, type, offset, wholeShape, wholeStrides);
  }

  /** The field's cells, in records that start at an offset. */
  public StoredArray in(CellRun.Finder finder, long start) {
    return StoredArray.packed(finder, type, start + offset, shape, strides);
  }
}
