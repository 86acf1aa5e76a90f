/**
 * Images to points: random positions, drawn in proportion to intensity.
 *
 * <pre>
 * image -> Raster for each plane -> PointSampler -> PointSet
 * </pre>
 *
 * <p>{@link covtree.sample.ImageSampler} and {@link covtree.sample.SampleSettings} are public. A
 * <i>plane</i> is one slice of one frame. A pixel's <i>weight</i> is its intensity above the
 * background.
 */
@NullMarked
package covtree.sample;

import org.jspecify.annotations.NullMarked;
