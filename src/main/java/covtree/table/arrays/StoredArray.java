package covtree.table.arrays;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An array in a file. The cell at index (i, j, ...) is at {@code i * strides[0] + j * strides[1] +
 * ...} from the first, whichever axis the file stores together.
 */
public final class StoredArray {
  /**
   * Gives the cells from an offset on, at a stride. Both are in the unit of the array's strides.
   */
  public interface Lines {
    ColumnCells at(long offset, long stride);
  }

  /** What the cells hold. */
  public enum Content {
    NUMBERS,
    TEXT,
    UNREADABLE
  }

  public final Content content;
  private final int[] shape;
  private final long[] strides;
  private final Lines lines;

  public StoredArray(Content content, int[] shape, long[] strides, Lines lines) {
    this.content = content;
    this.shape = shape;
    this.strides = strides;
    this.lines = lines;
  }

  /** An array whose first cell is at an offset, with strides in bytes. */
  public static StoredArray packed(
      CellRun.Finder finder, CellType type, long first, int[] shape, long[] strides) {
    Content readable = type.isText() ? Content.TEXT : Content.NUMBERS;
    return new StoredArray(
        type.kind == CellType.Kind.UNREADABLE ? Content.UNREADABLE : readable,
        shape,
        strides,
        (offset, stride) -> new PackedCells(finder, type, first + offset, stride));
  }

  /** The strides of cells that follow one another, with the first or the last axis fastest. */
  public static long[] strides(int[] shape, long cellSize, boolean firstIsFastest) {
    long[] strides = new long[shape.length];
    long stride = cellSize;
    for (int i = 0; i < shape.length; i++) {
      int axis = firstIsFastest ? i : shape.length - 1 - i;
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return strides;
  }

  /** The number of cells of a shape, as a double so that it cannot overflow. */
  public static double cells(int[] shape) {
    double cells = 1;
    for (int length : shape) {
      cells *= length;
    }
    return cells;
  }

  public double cells() {
    return cells(shape);
  }

  public int[] shape() {
    return shape.clone();
  }

  /** The same cells with the axes in reverse order. */
  public StoredArray transposed() {
    int[] otherShape = new int[shape.length];
    long[] otherStrides = new long[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      otherShape[axis] = shape[shape.length - 1 - axis];
      otherStrides[axis] = strides[shape.length - 1 - axis];
    }
    return new StoredArray(content, otherShape, otherStrides, lines);
  }

  /** The part with one index along an axis. It lacks that axis. */
  public StoredArray slice(int axis, int index) {
    int[] kept = IntStream.range(0, shape.length).filter(other -> other != axis).toArray();
    return new StoredArray(
        content,
        Arrays.stream(kept).map(other -> shape[other]).toArray(),
        Arrays.stream(kept).mapToLong(other -> strides[other]).toArray(),
        (offset, stride) -> lines.at(offset + index * strides[axis], stride));
  }

  /** The first axis of that length, or -1. */
  public int axisOfLength(int length) {
    return IntStream.range(0, shape.length).filter(a -> shape[a] == length).findFirst().orElse(-1);
  }

  /**
   * The number of lines along an axis: how many columns the array gives if that axis is the rows.
   */
  public double width(int rowAxis) {
    int[] others = shape();
    others[rowAxis] = 1;
    return cells(others);
  }

  /** One of those columns. They are counted with the last axis fastest. */
  public ColumnCells column(int rowAxis, int column) {
    long offset = 0;
    int rest = column;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (axis != rowAxis) {
        offset += (rest % shape[axis]) * strides[axis];
        rest /= shape[axis];
      }
    }
    return lines.at(offset, strides[rowAxis]);
  }

  /** The cells of an array that has at most one axis longer than 1. */
  public ColumnCells vector() {
    int axis = axisOfLength((int) cells());
    return lines.at(0, axis < 0 ? 0 : strides[axis]);
  }
}
