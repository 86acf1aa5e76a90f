/**
 * Where points could be seen: the <em>window</em>, which is an outline, and the <em>exposure</em>,
 * which is a map of sensitivity. Both become a {@code Coverage}, in the points' own coordinates.
 *
 * <pre>
 * selection, ROI file, GeoJSON, table of corners -> PolygonPlane \
 * mask or exposure image -> ImagePlacement       -> RasterPlane   > Coverage -> values on a grid
 * the points -> OutlineFinder                    -> RasterPlane  /
 * </pre>
 *
 * <p>A <em>ring</em> is a closed line. A <em>piece</em> is the area inside an odd number of its
 * rings, so a ring within another is a hole. A window is the union of its pieces.
 */
@NullMarked
package covtree.imagej.window;

import org.jspecify.annotations.NullMarked;
