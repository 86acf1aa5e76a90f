/**
 * The covariance tree and its build.
 *
 * <p>{@code CovarianceTree.of} hands the points to {@code TreeBuilder}, which splits {@code
 * BuildNode}s from the root down. For each, {@code NodeSplitter} fits the {@code NodeAxes}, asks
 * the {@code AxisRule} how many of them cut, and rearranges the node's {@code OrderedPoints} into
 * its children. {@code TreeFlattener} then packs the nodes into the arrays of a {@code FlatTree},
 * which is what searches read.
 *
 * <p>Nodes are cut in two or three dimensions only. Points in any other number are first projected
 * on three axes by {@code SubspaceProjector}, and the tree keeps these {@code ProjectedPoints}.
 *
 * <ul>
 *   <li>A point's <i>index</i> is its place in the caller's array. Its <i>position</i> is its place
 *       in the tree's order, in which every node's points are one <i>run</i>.
 *   <li>A <i>cut</i> is a plane through a node's mean, normal to one of its principal axes.
 *   <li>A <i>subspace</i> is three orthonormal axes, and a <i>projection</i> is a point's
 *       coordinates on them. In two and three dimensions a point is its own projection.
 * </ul>
 */
@NullMarked
package covtree.tree;

import org.jspecify.annotations.NullMarked;
