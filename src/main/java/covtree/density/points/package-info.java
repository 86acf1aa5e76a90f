/**
 * A table's points, made ready for fitting.
 *
 * <pre>
 * PointData -> WorkingDomain -> PointCloud -> PointCells
 * </pre>
 *
 * <p>The <i>domain</i> is the box in which the density is estimated, and its sides are
 * <i>walls</i>. <i>Working coordinates</i> count pixels from the middle of the points. A
 * <i>cloud</i> is a set of points sorted along a Morton curve, so that a <i>cell</i> of close
 * points is one run of it.
 */
@NullMarked
package covtree.density.points;

import org.jspecify.annotations.NullMarked;
