package covtree.table.rows;

import covtree.table.columns.TableFacts;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * A table whose file declares its columns and its number of rows. This is all that the reader of a
 * binary format implements: choosing columns, filtering rows, units and notes are done for it.
 */
public interface ColumnarTable extends Closeable {
  List<TypedColumn> columns();

  /** The number of rows, which the reader has checked against the size of the file. */
  int rows();

  /** What the file's header says beside the columns. */
  default TableFacts facts() {
    return new TableFacts();
  }

  /**
   * Fills every slot of a block with {@code block.size()} rows. It is called once for the first few
   * rows of all columns, and then for the chosen columns from row 0 to the end, in order and on one
   * thread.
   */
  void read(int firstRow, RowBlock block) throws IOException;

  @Override
  default void close() throws IOException {}
}
