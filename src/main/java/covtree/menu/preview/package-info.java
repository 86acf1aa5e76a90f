/**
 * Shows a command's first output while its dialog is open.
 *
 * <p>{@code LivePreview} runs a copy of the dialog's command on a {@code BackgroundWorker}, where
 * only the latest request counts. The result goes to a view: an overlay on the input for regions,
 * or a window of its own for a density. Closing the dialog removes either without a trace.
 */
@NullMarked
package covtree.menu.preview;

import org.jspecify.annotations.NullMarked;
