/**
 * A density as a figure for a paper: RGB, with a scale bar and a key to its colors.
 *
 * <p>{@link covtree.imagej.picture.DensityPicture} takes a {@link
 * covtree.imagej.picture.ProjectedDensity} for each channel and time point. A {@code Coloring}
 * turns them into the colors of one or more <em>panels</em>, which lie over black or over an {@code
 * Underlay}. {@code FigureLayout} sets the panels side by side, draws the {@code ScaleBar}, and
 * puts each {@code ColorKey} in a white margin at the right, where it hides no data.
 *
 * <p>A <em>level</em> is a density as a share of the brightest that is shown, from 0 to 1. An
 * <em>em</em> is the height of the lettering in pixels, and every other size is a multiple of it.
 */
@NullMarked
package covtree.imagej.picture;

import org.jspecify.annotations.NullMarked;
