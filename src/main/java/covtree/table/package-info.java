/** Point tables in, result tables out. */
@NullMarked
package covtree.table;

import org.jspecify.annotations.NullMarked;
