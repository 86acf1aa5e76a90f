/**
 * Image files, read and written without a display or a dialog.
 *
 * <p>{@link covtree.imagej.io.ImageFiles} recognizes a file's format, checks the file against its
 * own header, and only then decodes it. The writers write to a stream, so that a failure is an
 * exception.
 */
@NullMarked
package covtree.imagej.io;

import org.jspecify.annotations.NullMarked;
