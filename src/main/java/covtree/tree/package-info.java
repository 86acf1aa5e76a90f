/** The covariance tree and its build. */
@NullMarked
package covtree.tree;

import org.jspecify.annotations.NullMarked;
