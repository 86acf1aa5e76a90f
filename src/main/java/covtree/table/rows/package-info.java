/**
 * Moves rows from any source into the arrays of a point table.
 *
 * <p>A {@code TableSource} fills {@code RowBlock}s with the chosen columns, each in a <i>slot</i>.
 * The {@code RowCollector} keeps the rows that give a point, and counts the rest in a {@code
 * RowReport}. A binary format implements only {@code ColumnarTable}, which {@code ColumnarSource}
 * turns into a source.
 */
@NullMarked
package covtree.table.rows;

import org.jspecify.annotations.NullMarked;
