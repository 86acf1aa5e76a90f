package covtree.table.arrays;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A column whose cells are evenly spaced bytes. */
final class PackedCells implements ColumnCells {
  private final CellRun.Finder finder;
  private final CellType type;
  private final long offset;
  private final long stride;
  private CellRun run = CellRun.EMPTY;
  private int firstRowOfRun;

  PackedCells(CellRun.Finder finder, CellType type, long offset, long stride) {
    this.finder = finder;
    this.type = type;
    this.offset = offset;
    this.stride = stride;
  }

  @Override
  public double number(int row) throws IOException {
    int at = locate(row);
    return type.number(run.bytes, at);
  }

  @Override
  public @Nullable String text(int row) throws IOException {
    int at = locate(row);
    return type.text(run.bytes, at);
  }

  /** Makes the run one that holds a row, and returns the row's place in it. */
  private int locate(int row) throws IOException {
    if (row < firstRowOfRun || row - firstRowOfRun >= run.count) {
      run = finder.find(offset + row * stride, stride, type.size);
      firstRowOfRun = row;
    }
    return run.start + (row - firstRowOfRun) * run.step;
  }
}
