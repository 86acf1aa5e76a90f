/**
 * Points to densities. {@link covtree.density.DensityModel} and {@link
 * covtree.density.DensitySettings} are the front for programs; the commands use the other classes.
 *
 * <pre>
 * PointData -> DensityFitter -> DensityModel -> DensityRenderer -> DensityImage
 * </pre>
 *
 * Each package below uses only those before it: {@code points}, {@code kernel}, then {@code fit}
 * and {@code tuning} on one side and {@code render} on the other, and last {@code method}.
 */
@NullMarked
package covtree.density;

import org.jspecify.annotations.NullMarked;
