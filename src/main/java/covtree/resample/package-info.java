/**
 * Measures how far chance alone could change an image, by comparing halves of its points.
 *
 * <p>A <em>block</em> is a run of frames, so that the blinks of a molecule stay together. A
 * <em>split</em> deals the blocks into two halves, which are then independent experiments.
 *
 * <pre>
 * points, frames -> HalfSplits -> StandardError    an image of each half -> the error image
 *                              -> RingCorrelation  a histogram of each half -> the resolution
 * </pre>
 */
@NullMarked
package covtree.resample;

import org.jspecify.annotations.NullMarked;
