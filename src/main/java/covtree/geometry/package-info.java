/** Point sets, moments, principal axes, polygons and grids. */
@NullMarked
package covtree.geometry;

import org.jspecify.annotations.NullMarked;
