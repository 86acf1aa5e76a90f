/**
 * Densities as ImageJ's images.
 *
 * <p>Before the estimate, {@link covtree.imagej.density.CalibratedGrid} pairs the grid of pixels
 * with the calibration that its images will carry. After it, {@link
 * covtree.imagej.density.DensityImages} stacks the estimates of all channels and time points, and
 * gives them colors and a display range.
 */
@NullMarked
package covtree.imagej.density;

import org.jspecify.annotations.NullMarked;
