/**
 * ImageJ's front end. {@code Bridge} receives every menu item. {@code CommandLauncher} gets a
 * command's settings from a {@code dialog} or a {@code macro}, runs it, and hands the results to
 * {@code windows}.
 */
@NullMarked
package covtree.menu;

import org.jspecify.annotations.NullMarked;
