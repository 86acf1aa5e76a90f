package covtree.table.containers;

import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ColumnCells;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.StoredArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * A MATLAB file of versions 5 to 7. Structs are groups, and a struct array's elements are records.
 *
 * <pre>
 * | header: 126 bytes, then IM or MI for the byte order | type | length | variable | type | ...
 * </pre>
 */
public final class MatlabContainer {
  public static final String SIGNATURE = "MATLAB 5.0 MAT";

  // The types of a tag.
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;

  private static final Set<MatlabType> NOT_ARRAYS =
      EnumSet.of(
          MatlabType.Opaque,
          MatlabType.Character,
          MatlabType.Object,
          MatlabType.Sparse,
          MatlabType.Function);

  /** An array that may not be loaded yet. */
  private interface Deferred {
    Array get() throws IOException;
  }

  private MatlabContainer() {}

  public static ArrayGroup open(FileBytes bytes) {
    return ArrayGroup.root(root -> putVariables(root, bytes));
  }

  private static void putVariables(ArrayGroup root, FileBytes bytes) throws IOException {
    bytes.require(MatlabVariable.FILE_HEADER);
    boolean bigEndian = bytes.text(MatlabVariable.FILE_HEADER - 2, 2).equals("MI");
    for (long start = MatlabVariable.FILE_HEADER; start < bytes.length(); ) {
      ByteBuffer tag = bytes.read(start, MatlabVariable.TAG);
      int type = tag.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).getInt();
      long end = start + MatlabVariable.TAG + Integer.toUnsignedLong(tag.getInt());
      if (type != MATRIX && type != COMPRESSED) {
        throw FileFaults.damaged("it has no variable where one should start");
      }
      bytes.require((double) end);
      MatlabVariable variable = new MatlabVariable(bytes, start, end, type == COMPRESSED);
      Mat5Reader.EntryHeader header = variable.header();
      // The variable without a name holds the data of objects.
      if (header != null && !header.getName().isEmpty() && !header.isComplex()) {
        put(root, header.getName(), header.getType(), header.getDimensions(), variable::value);
      }
      start = end;
    }
  }

  private static void put(
      ArrayGroup group, String name, MatlabType type, int[] shape, Deferred array) {
    if (Arrays.stream(shape).anyMatch(length -> length < 0)) {
      throw FileFaults.damaged("it declares a negative size");
    }
    if (type == MatlabType.Structure) {
      group.putGroup(name, fields -> putFields(fields, (Struct) array.get()));
    } else if (!NOT_ARRAYS.contains(type)) {
      FileFaults.count((long) StoredArray.cells(shape));
      StoredArray.Content content =
          type == MatlabType.Cell ? StoredArray.Content.TEXT : StoredArray.Content.NUMBERS;
      group.putArray(
          name,
          new StoredArray(
              content,
              shape,
              StoredArray.strides(shape, 1, true),
              (offset, stride) -> new Elements(array, (int) offset, (int) stride)));
    }
  }

  private static void putFields(ArrayGroup group, Struct struct) {
    int records = struct.getNumElements();
    for (String name : struct.getFieldNames()) {
      if (records == 1) {
        Array field = struct.get(name, 0);
        if (!(field instanceof Matrix && ((Matrix) field).isComplex())) {
          put(group, name, field.getType(), field.getDimensions(), () -> field);
        }
      } else if (records > 1) {
        group.putArray(name, fieldOfRecords(struct, name));
        group.putRecordCount(records);
      }
    }
  }

  /** One field of a struct array, as regionprops gives: a row for each element. */
  private static StoredArray fieldOfRecords(Struct struct, String name) {
    int width = 0;
    boolean text = false;
    boolean regular = true;
    for (int record = 0; record < struct.getNumElements(); record++) {
      Array value = struct.get(name, record);
      int size = value instanceof Char ? 1 : value.getNumElements();
      text |= value instanceof Char;
      regular &=
          (value instanceof Char || isReal(value)) && (size == 0 || width == 0 || size == width);
      width = Math.max(width, size);
    }
    StoredArray.Content content = text ? StoredArray.Content.TEXT : StoredArray.Content.NUMBERS;
    return new StoredArray(
        regular ? content : StoredArray.Content.UNREADABLE,
        new int[] {struct.getNumElements(), width},
        new long[] {0, 1},
        (index, stride) ->
            new ColumnCells() {
              @Override
              public double number(int row) {
                return numberAt(struct.get(name, row), (int) index);
              }

              @Override
              public @Nullable String text(int row) {
                return textOf(struct.get(name, row));
              }
            });
  }

  private static boolean isReal(Array array) {
    return array instanceof Matrix && !(array instanceof Sparse) && !((Matrix) array).isComplex();
  }

  private static double numberAt(Array array, int index) {
    return isReal(array) && index < array.getNumElements()
        ? ((Matrix) array).getDouble(index)
        : Double.NaN;
  }

  private static @Nullable String textOf(Array array) {
    return array instanceof Char ? ((Char) array).asCharSequence().toString().trim() : null;
  }

  /** A line through a matrix, or through a cell array of words or single numbers. */
  private static final class Elements implements ColumnCells {
    private final Deferred source;
    private final int first;
    private final int stride;

    Elements(Deferred source, int first, int stride) {
      this.source = source;
      this.first = first;
      this.stride = stride;
    }

    @Override
    public double number(int row) throws IOException {
      Array array = source.get();
      if (array instanceof Matrix) {
        return ((Matrix) array).getDouble(first + row * stride);
      }
      Array inCell = ((Cell) array).get(first + row * stride);
      return inCell.getNumElements() == 1 ? numberAt(inCell, 0) : Double.NaN;
    }

    @Override
    public @Nullable String text(int row) throws IOException {
      Array array = source.get();
      if (array.getType() == MatlabType.Int64) {
        return Long.toString(((Matrix) array).getLong(first + row * stride));
      }
      if (array.getType() == MatlabType.UInt64) {
        return Long.toUnsignedString(((Matrix) array).getLong(first + row * stride));
      }
      return array instanceof Cell ? textOf(((Cell) array).get(first + row * stride)) : null;
    }
  }
}
