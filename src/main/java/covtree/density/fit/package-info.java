/**
 * Fits kernels of one scale to a cloud, by expectation-maximization (EM).
 *
 * <pre>
 * InitialKernels -> KernelMixture -> (ExpectationStep, MaximizationStep) repeated -> KernelLayer
 * </pre>
 *
 * <p>The scale <i>k</i> is about how many points a kernel covers. A kernel's <i>share</i> of a
 * point is its responsibility in EM. <i>Strata</i> sort the points by the density around them, so
 * that each stratum can have its own blend of scales.
 */
@NullMarked
package covtree.density.fit;

import org.jspecify.annotations.NullMarked;
