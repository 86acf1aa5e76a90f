/**
 * The finished regions, and what is read from them.
 *
 * <pre>
 * Segmentation -> RegionOutline (a polygon or a mask), RegionShapes, RegionIntensities, TreeLevels
 * </pre>
 *
 * <p>Regions are counted from 0 here. A label image shows each as its number plus 1.
 */
@NullMarked
package covtree.segment.outline;

import org.jspecify.annotations.NullMarked;
