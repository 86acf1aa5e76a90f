/**
 * The steps of Reconstruct that lie between its keys and the algorithms.
 *
 * <pre>
 * table -> LinkRequest -> LinkedPoints -> (fit and render) -> ChanceOutputs: error and resolution
 *                         LinkWording  -> RunNotes: the Log, and Show Info
 * </pre>
 *
 * <p>Import Points shares the linking. {@link covtree.link} defines rows and emissions.
 */
@NullMarked
package covtree.command.reconstruct;

import org.jspecify.annotations.NullMarked;
