/**
 * Regions as ImageJ's images, ROIs and tables.
 *
 * <p>{@link covtree.imagej.regions.SegmentedImage} segments an image in <em>parts</em>, which are
 * its slices or its frames' volumes, and numbers the regions through all of them. The other classes
 * each present those regions in one form.
 */
@NullMarked
package covtree.imagej.regions;

import org.jspecify.annotations.NullMarked;
