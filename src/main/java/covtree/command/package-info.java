/** One thin SciJava command per job, and the declarations that the front ends read. */
@NullMarked
package covtree.command;

import org.jspecify.annotations.NullMarked;
