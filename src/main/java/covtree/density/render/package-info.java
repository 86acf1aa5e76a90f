/**
 * Draws a fitted density on a grid, or measures it at points.
 *
 * <pre>
 * DensityField + RenderGrid -> KernelPyramid -> KernelSums -> DensityImage, ShapeMaps, PointMeasures
 * </pre>
 *
 * <p>A <i>field</i> is a density as a function of place. A <i>level</i> of the pyramid has pixels a
 * power of two wider than the grid's. A <i>plane</i> is one z of an image, row by row.
 */
@NullMarked
package covtree.density.render;

import org.jspecify.annotations.NullMarked;
