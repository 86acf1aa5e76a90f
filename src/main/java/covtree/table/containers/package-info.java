/**
 * The general-purpose files that hold arrays: NumPy's, HDF5 and MATLAB's. Each is opened as a tree
 * of {@code ArrayGroup}s, and knows nothing of the program that wrote it.
 *
 * <p>jHDF parses HDF5's structure and the MAT File Library parses MATLAB's older format. Both get
 * their bytes through classes here, which bound what a damaged file can make them read or allocate.
 * An HDF5 <i>chunk</i> is a box of an array that is compressed on its own.
 */
@NullMarked
package covtree.table.containers;

import org.jspecify.annotations.NullMarked;
