/**
 * A command's results, before anything is shown or saved.
 *
 * <p>Each {@link covtree.imagej.output.Output} can write its file, or give itself as ImageJ's own
 * object. The front ends choose which, so a command never needs to know whether there is a display.
 */
@NullMarked
package covtree.imagej.output;

import org.jspecify.annotations.NullMarked;
