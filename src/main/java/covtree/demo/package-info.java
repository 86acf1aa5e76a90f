/** The generated samples, and the paper's experiment run through the commands. */
@NullMarked
package covtree.demo;

import org.jspecify.annotations.NullMarked;
