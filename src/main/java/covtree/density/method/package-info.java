/**
 * The methods that users choose among, each as one {@link covtree.density.method.DensityEstimator}.
 *
 * <pre>
 * PointCloud -> DensityEstimator -> DensityEstimate (a DensityField, and FitNotes)
 * </pre>
 */
@NullMarked
package covtree.density.method;

import org.jspecify.annotations.NullMarked;
