/**
 * Exact nearest neighbors, metrics and neighborhood shapes.
 *
 * <p>{@code NeighborSearch} hands a query and the {@code WhiteningTransform} of its {@code Metric}
 * to a {@code TreeTraversal}. That visits the nodes that it cannot rule out, and appends their
 * points to a {@code CandidateList}, which sorts the k nearest into a {@code CandidateRanking}. A
 * {@code ShortCandidateList} does that faster for a small k. There is a traversal for two
 * dimensions, one for three, and {@code ProjectedTraversal} for any other number.
 *
 * <p>{@code ShapeSearch} repeats this: {@code NeighborMoments} takes the neighbors' covariance, and
 * the {@code EllipsoidShape} fitted to it is the next round's metric. {@code QueryBatch} runs many
 * shape searches on a job's threads.
 *
 * <ul>
 *   <li>Distances are squared throughout.
 *   <li>The <i>limit</i> is a distance that the k-th neighbor is known to be within. It only falls.
 *   <li>A node's <i>bound</i> is a distance that none of its points is nearer than. A node whose
 *       bound exceeds the limit is pruned.
 *   <li>A node's <i>own child</i> is the one on the query's side of every cut. Each other child
 *       differs from it by <i>flips</i>: one bit for each cut that lies between them.
 * </ul>
 */
@NullMarked
package covtree.search;

import org.jspecify.annotations.NullMarked;
