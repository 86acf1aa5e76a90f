/** ImageJ's front end: menu items, dialogs and macros. */
@NullMarked
package covtree.menu;

import org.jspecify.annotations.NullMarked;
