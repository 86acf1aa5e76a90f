/**
 * Kernels, and how to find the points that each covers.
 *
 * <pre>
 * KernelList -> BoundaryReflection -> PackedKernels -> SiteHierarchy, KernelCoverage -> densities
 * </pre>
 *
 * <p>A <i>kernel</i> has a mass, a center and a covariance. A <i>footprint</i> is a kernel, or one
 * of its mirror images in a wall, packed for the inner loops. A <i>site</i> is a place at which
 * kernels are evaluated, and a <i>hit</i> is a site inside a footprint. A <i>layer</i> is a list of
 * kernels and a <i>flat level</i>, which is an even density over the domain.
 */
@NullMarked
package covtree.density.kernel;

import org.jspecify.annotations.NullMarked;
