/** Images to points. */
@NullMarked
package covtree.sample;

import org.jspecify.annotations.NullMarked;
