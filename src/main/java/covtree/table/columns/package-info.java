/**
 * Decides which columns of a table are the coordinates, the frame and so on, for every format.
 *
 * <p>A source describes its table as a {@code TableHeader}: for each column a {@code Heading},
 * which is its name taken apart into an axis, a unit and other words, and a {@code ColumnSample} of
 * its first cells; and the {@code TableFacts} that the file states. {@code ColumnChoice} matches a
 * request with those. An <i>offer</i> is a set of columns that could be x, y and z.
 */
@NullMarked
package covtree.table.columns;

import org.jspecify.annotations.NullMarked;
