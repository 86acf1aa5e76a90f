/** Kernels, density estimators and their automatic tuning. */
@NullMarked
package covtree.density;

import org.jspecify.annotations.NullMarked;
