/**
 * What goes into and comes out of reading and writing tables. The sub-packages do the work:
 *
 * <pre>
 * file -> formats -> text, or a binary reader -> rows -> read -> PointTable
 *                           columns: which columns to take
 * Table -> write -> CSV
 * </pre>
 *
 * <p>A {@link covtree.table.PointRequest} says what to read, and a {@link covtree.table.PointTable}
 * holds the result. A <i>row</i> is a line of the input, and a <i>point</i> is a row that has all
 * its coordinates. A {@link covtree.table.Table} is any result with named columns.
 */
@NullMarked
package covtree.table;

import org.jspecify.annotations.NullMarked;
