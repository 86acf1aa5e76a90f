/** Exact nearest neighbours, metrics and neighbourhood shapes. */
@NullMarked
package covtree.search;

import org.jspecify.annotations.NullMarked;
