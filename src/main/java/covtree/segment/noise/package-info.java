/**
 * Measures an image's noise, and scales the image so that the noise is the same everywhere.
 *
 * <pre>
 * Raster -> NoisePatches -> NoiseCurve for each channel -> ImageNoise -> PixelFeatures
 * </pre>
 *
 * <p>A <i>patch</i> is a small square of pixels. Its <i>details</i> are Haar wavelet coefficients,
 * which hold noise but no slope. To <i>stabilize</i> is to map intensities so that the noise no
 * longer depends on them.
 */
@NullMarked
package covtree.segment.noise;

import org.jspecify.annotations.NullMarked;
