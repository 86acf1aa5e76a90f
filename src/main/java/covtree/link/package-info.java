/**
 * Joins the repeated localizations of one emission, and measures their precision.
 *
 * <p>A <em>row</em> is one localization. An <em>emission</em> is one spell of light from a
 * molecule, seen as rows in consecutive frames or named by a trace column. A <em>repeat</em> is a
 * later row of the same emission. A <em>precision</em> is the standard deviation of a position's
 * error along one axis. <em>Lateral</em> means x and y, and <em>axial</em> means z.
 *
 * <p>{@link covtree.link.Linker} takes each channel through these steps:
 *
 * <pre>
 * Localizations -> RowPrecisions              stated precisions, with unusable ones replaced
 *               -> FrameIndex or TraceLinker  the rows by frame, or chained by trace
 *               -> RepeatPairs                a sample of likely repeats, and of chance pairs
 *               -> PrecisionCalibration       precisions rescaled to the scatter of repeats
 *               -> FrameLinker                the rows chained across frames
 *               -> EmissionMerger             Emissions, with a ChannelReport
 * </pre>
 */
@NullMarked
package covtree.link;

import org.jspecify.annotations.NullMarked;
