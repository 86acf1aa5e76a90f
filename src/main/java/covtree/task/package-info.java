/**
 * What every algorithm needs from its caller: threads, progress, cancellation and memory.
 *
 * <p>A front end makes one {@code Workers} for each job, from a number of threads and a {@code
 * Progress}, and hands it down. An algorithm cuts a loop into <i>pieces</i> by its size alone, and
 * {@code Workers} runs them in a {@code ParallelLoop}: on the calling thread, and on a {@code
 * BorrowedThread} for each of the job's threads that is idle. {@code Passes} does the same for
 * short loops over arrays, such as sums.
 *
 * <p>{@code Memory} refuses work that will not fit. That refusal, like all bad input, is an {@code
 * InputException}, whose message is for the user. {@code Checksum} tells whether an input has
 * changed.
 */
@NullMarked
package covtree.task;

import org.jspecify.annotations.NullMarked;
