/**
 * Points, on their way from ImageJ and back to it.
 *
 * <p>They come in as a table, from one of ImageJ's tables ({@link
 * covtree.imagej.points.ResultsTableView}) or from the marks on an image ({@link
 * covtree.imagej.points.MarkedPoints}). They go out as overlays on a <em>canvas</em>: the image
 * that they belong to, or else a new image of the points themselves.
 */
@NullMarked
package covtree.imagej.points;

import org.jspecify.annotations.NullMarked;
