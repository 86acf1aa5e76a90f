/**
 * Improves merged regions by looking at the pixels along their borders.
 *
 * <pre>
 * RunLengthLabels -> BorderSmoother (SmoothingTile, PottsNeighborhood) -> borders moved
 * RunLengthLabels -> RingEraser -> strips along blurred edges removed
 * RunLengthLabels -> SlopeMerger (BorderProfiler, EdgeCriterion) -> borders that are not edges removed
 * </pre>
 *
 * <p>An <i>edge</i> is a border across which the intensity makes a step. A <i>chord</i> is the part
 * of a row, a column or a line through the slices that lies in one region. A <i>tile</i> is the
 * part of the image that is smoothed at one time.
 */
@NullMarked
package covtree.segment.refine;

import org.jspecify.annotations.NullMarked;
