/**
 * Opens image files by name, and writes TIFFs, with no display and no dialog.
 *
 * <pre>
 * file -> ImageFiles (unpacks gzip and zip) -> ImageFormat (by signature) -> a reader -> ImagePlus
 * </pre>
 *
 * <p>Every reader first holds the file against its own header, through {@code ImageBytes}, and then
 * asks {@code ImageSize} whether the pixels fit in memory. ImageJ's decoders fill missing pixels
 * with zeros and misread many layouts without a word, so {@code ImageJDecoder} gets only the
 * layouts that they are known to read.
 *
 * <p>In TIFF's terms, a file is a chain of <em>pages</em>, each described by a <em>directory</em>
 * of tagged fields. A page is stored in <em>chunks</em>, which are strips of rows or tiles. Each
 * pixel has one or more <em>samples</em>. In ImageJ's terms, a <em>plane</em> is one channel of one
 * slice of one frame.
 */
@NullMarked
package covtree.imagej.io;

import org.jspecify.annotations.NullMarked;
