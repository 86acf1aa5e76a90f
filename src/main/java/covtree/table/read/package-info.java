/**
 * The way in. {@code PointReader} opens a source, chooses its columns, collects its rows, brings
 * the axes into one unit, and returns a point table with notes on all that it decided.
 */
@NullMarked
package covtree.table.read;

import org.jspecify.annotations.NullMarked;
