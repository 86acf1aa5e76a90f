/**
 * The border between the algorithms and ImageJ. An image comes in as a {@link
 * covtree.imagej.SourceImage}, and each result leaves as an {@link covtree.imagej.output.Output}.
 *
 * <p>This package holds what its sub-packages share. {@code io} opens and writes image files.
 * {@code points}, {@code regions} and {@code density} turn each kind of result into ImageJ's
 * objects, and {@code output} wraps those so that a front end can show or save them.
 *
 * <p>A <em>calibrated</em> coordinate is in the image's unit and counts from its origin. A
 * <em>raw</em> one counts pixels from the image's top left corner.
 */
@NullMarked
package covtree.imagej;

import org.jspecify.annotations.NullMarked;
