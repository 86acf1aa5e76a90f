/**
 * Cuts an image into a tree of convex cells.
 *
 * <pre>
 * TreeGrower -> the region with the largest error -> RegionSplitter -> CutRule -> HalfSpace
 *      ^------------------- its pieces -------------------'
 * </pre>
 *
 * <p>A <i>cell</i> is a node of the tree: the part of its parent that lies inside some half-spaces,
 * its <i>faces</i>. A <i>growing region</i> is a cell with its pixels. A <i>leaf</i> is a cell that
 * was not cut. A <i>block</i> is a square or cube of pixels that is treated as one, to save time.
 */
@NullMarked
package covtree.segment.cut;

import org.jspecify.annotations.NullMarked;
