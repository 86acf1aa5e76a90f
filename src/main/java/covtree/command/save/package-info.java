/**
 * Saves a run's outputs in a folder, whole or not at all.
 *
 * <p>An output's file is named by its input's <em>stem</em>, which is the input's name without its
 * extension. It is first written as a hidden <em>draft</em>, and takes its name once all the drafts
 * of that input are complete.
 */
@NullMarked
package covtree.command.save;

import org.jspecify.annotations.NullMarked;
