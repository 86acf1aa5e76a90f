/**
 * Calls from macros and scripts.
 *
 * <p>{@code MacroOptions} turns the second argument of {@code run} into a command's settings, and
 * settings back into that text for the Recorder. {@code CommandCaller} finds out who is calling,
 * and stops a macro when its command fails.
 */
@NullMarked
package covtree.menu.macro;

import org.jspecify.annotations.NullMarked;
