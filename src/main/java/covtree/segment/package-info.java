/**
 * Images to regions.
 *
 * <pre>
 * Raster -> features -> cut -> merge -> outline
 *           values to   a tree  labels   polygons, shapes
 *           judge by    of cells         and intensities
 * </pre>
 *
 * <p>{@link covtree.segment.ImageSegmenter}, its settings and their enums are public. {@link
 * covtree.segment.Segmenter} runs the steps. Each step is a sub-package, and uses only earlier
 * ones.
 */
@NullMarked
package covtree.segment;

import org.jspecify.annotations.NullMarked;
