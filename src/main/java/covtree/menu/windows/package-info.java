/**
 * Hands a run's results to ImageJ, and finds the windows that hold points.
 *
 * <p>{@code OutputPresenter} opens images, puts overlays beside the user's own and writes the Log.
 * Tables go through {@code TableWindows}, where a title always means the newest table.
 */
@NullMarked
package covtree.menu.windows;

import org.jspecify.annotations.NullMarked;
