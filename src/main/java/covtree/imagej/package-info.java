/** Conversions to and from ImageJ's images, ROIs, overlays and tables. */
@NullMarked
package covtree.imagej;

import org.jspecify.annotations.NullMarked;
