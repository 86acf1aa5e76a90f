/** What every algorithm needs from its caller: threads, progress, cancellation and memory. */
@NullMarked
package covtree.task;

import org.jspecify.annotations.NullMarked;
