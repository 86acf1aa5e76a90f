/**
 * Points on the sky.
 *
 * <pre>
 * table of longitudes and latitudes -> SkyProjection -> table on a tangent plane -> any command
 * table -> SkyMapping -> the world coordinates of a FITS image
 * </pre>
 *
 * <p>A <em>direction</em> is a unit vector, which has no seam at 0 degrees and no pole. A projected
 * table says where it lies on the sky in the same column keywords as a FITS event list does. The
 * conventions are those of Calabretta and Greisen, "Representations of celestial coordinates in
 * FITS".
 */
@NullMarked
package covtree.sky;

import org.jspecify.annotations.NullMarked;
