/**
 * Turns a tree's leaves into labels, and joins touching regions.
 *
 * <pre>
 * leaves -> RunSorter -> RunLengthLabels -> RegionGraph -> a merger -> RunLengthLabels
 * </pre>
 *
 * <p>{@code WardMerger} merges down to a number of regions, {@code NoiseMerger} merges what differs
 * only by noise, and {@code StrayPieces} leaves each label in one piece.
 *
 * <p>A <i>piece</i> is a connected part of a label. A <i>border</i> is all the pixel sides that two
 * regions share. An <i>island</i> is a set of pixels that a selection or NaN cuts off from the
 * rest.
 */
@NullMarked
package covtree.segment.merge;

import org.jspecify.annotations.NullMarked;
