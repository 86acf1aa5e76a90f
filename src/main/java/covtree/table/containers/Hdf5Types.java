package covtree.table.containers;

import covtree.table.arrays.CellType;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.RecordField;
import covtree.table.arrays.StoredArray;
import io.jhdf.GlobalHeap;
import io.jhdf.Utils;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns HDF5's data types into fields. jHDF's own decoding would load and copy a whole array. */
final class Hdf5Types {
  private final Hdf5Channel channel;
  private final HdfBackingStorage storage;

  Hdf5Types(Hdf5Channel channel, HdfBackingStorage storage) {
    this.channel = channel;
    this.storage = storage;
  }

  List<RecordField> fields(DataType type) {
    List<RecordField> fields = new ArrayList<>();
    if (type instanceof CompoundDataType) {
      for (CompoundDataType.CompoundDataMember member : ((CompoundDataType) type).getMembers()) {
        int[] shape = member.getDimensionSize() == null ? new int[0] : member.getDimensionSize();
        double room = (double) type.getSize() - member.getOffset();
        for (RecordField field : repeated(member.getDataType(), shape, room)) {
          fields.add(field.within(member.getName(), member.getOffset()));
        }
      }
    } else if (type instanceof ArrayDataType) {
      ArrayDataType array = (ArrayDataType) type;
      fields.addAll(repeated(array.getBaseType(), array.getArrayTypeDimensions(), type.getSize()));
    } else {
      fields.add(new RecordField(cellType(type)));
    }
    return fields;
  }

  /** The fields of an array of a type, which must fit in that many bytes. */
  List<RecordField> repeated(DataType type, int[] shape, double room) {
    if (type.getSize() < 1 || StoredArray.cells(shape) * type.getSize() > room) {
      throw FileFaults.damaged("a field lies outside its record");
    }
    List<RecordField> fields = fields(type);
    fields.replaceAll(field -> field.repeated(shape, type.getSize(), false));
    return fields;
  }

  private CellType cellType(DataType type) {
    if (type instanceof EnumDataType) {
      return cellType(((EnumDataType) type).getBaseType());
    }
    if (type instanceof VariableLength && ((VariableLength) type).isVariableLengthString()) {
      return new HeapText(type.getSize());
    }
    CellType.Kind kind = CellType.Kind.UNREADABLE;
    int bits = Byte.SIZE * type.getSize();
    if (type instanceof FloatingPoint && isIeee((FloatingPoint) type)) {
      kind = CellType.Kind.FLOAT;
    } else if (type instanceof FixedPoint && ((FixedPoint) type).getBitPrecision() == bits) {
      kind = ((FixedPoint) type).isSigned() ? CellType.Kind.SIGNED : CellType.Kind.UNSIGNED;
    } else if (type instanceof BitField) {
      kind = CellType.Kind.UNSIGNED;
    } else if (type instanceof StringData) {
      kind = CellType.Kind.TEXT;
    }
    boolean bigEndian =
        type instanceof OrderedDataType
            && ((OrderedDataType) type).getByteOrder().equals(ByteOrder.BIG_ENDIAN);
    return new CellType(kind, type.getSize(), bigEndian);
  }

  /** HDF5 allows floats of any design. */
  private static boolean isIeee(FloatingPoint type) {
    int fractionBits =
        type.getSize() == Double.BYTES ? 52 : type.getSize() == Float.BYTES ? 23 : 10;
    return type.getMantissaSize() == fractionBits;
  }

  /**
   * Text of any length, whose cell is: | length: 4 bytes | address of a heap | index: 4 bytes |.
   */
  private final class HeapText extends CellType {
    private @Nullable GlobalHeap heap;
    private long heapAddress;

    HeapText(int size) {
      super(Kind.TEXT, size, false);
    }

    @Override
    public String text(ByteBuffer bytes, int at) throws IOException {
      return channel.step(
          () -> {
            ByteBuffer cell =
                ByteBuffer.wrap(bytes.array(), bytes.arrayOffset() + at, size).order(bytes.order());
            if (cell.getInt() == 0) {
              return "";
            }
            long address = Utils.readBytesAsUnsignedLong(cell, storage.getSizeOfOffsets());
            if (heap == null || address != heapAddress) {
              heap = new GlobalHeap(storage, address);
              heapAddress = address;
            }
            return StandardCharsets.UTF_8
                .decode(heap.getObjectData(cell.getInt()))
                .toString()
                .trim();
          });
    }
  }
}
