/**
 * Images to regions.
 *
 * <pre>
 * Raster -> features -> cut -> merge &lt;-&gt; refine -> outline
 *           or noise    a tree  labels    borders   polygons, shapes
 *                       of cells                    and intensities
 * </pre>
 *
 * <p>{@link covtree.segment.ImageSegmenter}, its settings and their enums are public. {@link
 * covtree.segment.Segmenter} chooses the features and grows the tree, and {@code RegionEditor} then
 * merges and refines its leaves. Each step is a sub-package, and uses only earlier ones.
 */
@NullMarked
package covtree.segment;

import org.jspecify.annotations.NullMarked;
