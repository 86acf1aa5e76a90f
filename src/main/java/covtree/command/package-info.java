/**
 * One SciJava command for each {@link covtree.command.Job}, shared by the menu, macros, scripts and
 * the command line.
 *
 * <p>A front end sets a command's <em>keys</em> from text ({@link covtree.command.Key}). The
 * command checks them, reads its input, and returns {@link covtree.command.Results}: the
 * <em>outputs</em> that were asked for, and <em>notes</em>, which are sentences for the user. It
 * shows nothing itself.
 */
@NullMarked
package covtree.command;

import org.jspecify.annotations.NullMarked;
