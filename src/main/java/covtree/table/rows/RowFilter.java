package covtree.table.rows;

import java.util.BitSet;

/** Chooses among a table's rows while they are read. */
public interface RowFilter {
  /** The rows of a block that are wanted. Blocks come in order, on one thread. */
  BitSet select(RowBlock block);
}
