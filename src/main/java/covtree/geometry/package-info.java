/**
 * The values that the algorithms share, and the linear algebra on them.
 *
 * <ul>
 *   <li>Points: a {@code PointSet} holds <i>interleaved</i> coordinates, x0, y0, x1, y1 and so on.
 *       {@code PointMoments} takes their mean and covariance, {@code PrincipalAxes} turns that into
 *       axes and their variances, and {@code Direction} turns an axis into the angles that users
 *       see.
 *   <li>Pixels: a {@code Raster} reads an input image within a {@code Selection}. A {@code Grid}
 *       places an output image's pixels in the points' coordinates. {@code ImgLibRasters} makes a
 *       raster of an ImgLib2 image.
 *   <li>Regions: a {@code ConvexPolygon} is what remains of a rectangle after straight cuts.
 * </ul>
 *
 * <p>Matrices are flat arrays, row by row. As in ImageJ, y points down. {@code Decimals} writes
 * numbers for notes.
 */
@NullMarked
package covtree.geometry;

import org.jspecify.annotations.NullMarked;
