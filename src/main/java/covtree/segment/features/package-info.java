/**
 * The pixel values that cuts and merges are judged by, and exact sums over sets of pixels.
 *
 * <pre>
 * Raster -> IntensityQuantizer or CieLabConverter -> PixelFeatures
 * PixelFeatures + PixelRuns -> FeatureSums (mean, error) or PositionMoments (center, axes)
 * </pre>
 *
 * <p>A <i>feature</i> is a pixel's value in one channel, as a whole number. A <i>row</i> is counted
 * through the whole volume, as {@code z * height + y}. A <i>run</i> is an unbroken stretch of a
 * row. The <i>error</i> of a set of pixels is the sum of their squared distances from its mean.
 */
@NullMarked
package covtree.segment.features;

import org.jspecify.annotations.NullMarked;
