/**
 * The generated samples, and the paper's experiment run through the commands.
 *
 * <p>{@link covtree.demo.Sample} lists the sample files. Each has a class that makes it from a
 * fixed seed, most of them through a {@code SimulatedCamera}. {@link covtree.demo.Demo} prepares a
 * {@code DemoImage}, runs the commands on it with a {@code CommandRunner}, and lays their results
 * out on a {@code ContactSheet}.
 */
@NullMarked
package covtree.demo;

import org.jspecify.annotations.NullMarked;
