/** Images to regions. */
@NullMarked
package covtree.segment;

import org.jspecify.annotations.NullMarked;
