/**
 * Reads text tables, whose dialect has to be found first.
 *
 * <p>{@code TextInput} undoes compression and encoding, and holds a <i>window</i> of the file's
 * bytes. {@code LeadingLines} finds the separator, {@code HeaderFinder} the names, and {@code
 * TextLayout} the number marks and the first row. {@code TextTable} then cuts each window into
 * <i>stretches</i> of lines, which {@code RowParser}s turn into blocks side by side.
 */
@NullMarked
package covtree.table.text;

import org.jspecify.annotations.NullMarked;
