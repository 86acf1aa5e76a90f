/**
 * Arrays in binary files, read as the columns of a table without loading them.
 *
 * <pre>
 * FileBytes -> CellRun -> ColumnCells -> ArrayTable
 *      ArrayGroup holds StoredArrays; a line through one is a ColumnCells
 * </pre>
 *
 * <p>A <i>cell</i> is one stored value, whose bytes a {@code CellType} decodes. A {@code
 * StoredArray} is a shape and strides over cells. One field of an array of <i>records</i> is an
 * array too, whose stride is the record's length. A file is a tree of {@code ArrayGroup}s.
 *
 * <p>Sizes that a file declares are checked before anything is allocated. {@code FileFaults} has
 * the words for those that cannot be right.
 */
@NullMarked
package covtree.table.arrays;

import org.jspecify.annotations.NullMarked;
