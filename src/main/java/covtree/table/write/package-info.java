/**
 * Writes result tables as CSV. {@code CsvWriter} has threads format {@code CsvBlock}s of rows, and
 * writes them in order.
 */
@NullMarked
package covtree.table.write;

import org.jspecify.annotations.NullMarked;
