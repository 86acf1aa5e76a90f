/**
 * The registry of table formats. {@code TableFormats} knows a file by its first bytes, and opens it
 * as a source of rows. A file's extension decides only whether a folder's batch takes it.
 */
@NullMarked
package covtree.table.formats;

import org.jspecify.annotations.NullMarked;
