package covtree.density.render;

import covtree.density.kernel.BoundaryReflection;
import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelShaper;
import covtree.density.kernel.PackedKernels;
import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws each kernel on the coarsest {@link PyramidLevel} that resolves it, so that a wide kernel
 * costs no more than a narrow one, and then refines the levels into images.
 */
public final class KernelPyramid {
  /**
   * Samples in one deviation of a kernel, at the least, on a coarse level. Tuned to draw a Gaussian
   * to within 2%.
   */
  private static final double SAMPLES = 1.6;

  /**
   * A level is {@code halvings of x and y * LEVELS + halvings of z}. So z is refined first, while
   * the planes are still small.
   */
  private static final int LEVELS = 32;

  private final RenderGrid grid;
  private final WorkingDomain domain;
  private final int channels;
  private final Workers workers;
  private final TreeMap<Integer, PyramidLevel> levels = new TreeMap<>();
  private final double[] flat;

  public KernelPyramid(RenderGrid grid, int channels, Workers workers) {
    this.grid = grid;
    domain = grid.domain;
    this.channels = channels;
    this.workers = workers;
    flat = new double[channels];
  }

  public void add(KernelLayer layer) {
    KernelList kernels = layer.kernels.copy();
    int[] kernelLevels = new int[kernels.size];
    workers.forRanges(
        "Drawing kernels",
        kernels.size,
        4096,
        () -> (from, to) -> chooseLevels(kernels, from, to, kernelLevels));
    PackedKernels footprints = BoundaryReflection.pack(kernels, layer.profile, workers);
    int[] counts = new int[LEVELS * LEVELS];
    for (int footprint = 0; footprint < footprints.size; footprint++) {
      counts[kernelLevels[footprints.kernels[footprint]]]++;
    }
    for (int level : Passes.indices(counts.length, workers, i -> counts[i] > 0)) {
      int[] listed =
          Passes.indices(
              footprints.size, workers, i -> kernelLevels[footprints.kernels[i]] == level);
      at(level).draw(footprints, listed, layer.amounts, workers);
    }
    for (int channel = 0; channel < channels; channel++) {
      flat[channel] += layer.flat[channel];
    }
  }

  /** Refines every level into the finest, and gives each channel's planes. It ends the adding. */
  public float[][][] finish() {
    PyramidLevel finest = at(0);
    while (levels.size() > 1) {
      Map.Entry<Integer, PyramidLevel> coarsest = levels.pollLastEntry();
      int level = coarsest.getKey();
      PyramidLevel finer = at(level % LEVELS > 0 ? level - 1 : level - LEVELS);
      for (int channel = 0; channel < channels; channel++) {
        coarsest.getValue().refineInto(finer, channel, workers);
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      float level = (float) (flat[channel] * grid.pixelVolume() / domain.volume());
      PixelMath.add(finest.planes[channel], level, workers);
    }
    return finest.planes;
  }

  private PyramidLevel at(int level) {
    return levels.computeIfAbsent(
        level,
        key -> {
          int[] halvings = {level / LEVELS, level / LEVELS, level % LEVELS};
          return new PyramidLevel(grid, halvings, channels);
        });
  }

  /** On a grid coarser than the model's own, no kernel may fall between the samples. */
  private void widenForCoarserPixels(double[] covariance, double[] inverse) {
    for (int axis = 0; axis < domain.dimensions; axis++) {
      if (grid.pixel[axis] > domain.pixel[axis]) {
        SymmetricMatrix.invert(covariance, domain.dimensions, inverse);
        int diagonal = SymmetricMatrix.index(axis, axis);
        double narrowest = KernelShaper.NARROWEST_VARIANCE * grid.pixel[axis] * grid.pixel[axis];
        covariance[diagonal] += Math.max(0, narrowest - 1 / inverse[diagonal]);
      }
    }
  }

  /** Also adds a pixel's own variance to each kernel, less what refining will add. */
  private void chooseLevels(KernelList kernels, int from, int to, int[] kernelLevels) {
    double[] covariance = new double[6];
    double[] inverse = new double[6];
    int[] halvings = new int[3];
    for (int kernel = from; kernel < to; kernel++) {
      kernels.covariance(kernel, covariance);
      widenForCoarserPixels(covariance, inverse);
      SymmetricMatrix.invert(covariance, domain.dimensions, inverse);
      for (int axis = 0; axis < domain.dimensions; axis++) {
        double deviation = 1 / Math.sqrt(inverse[SymmetricMatrix.index(axis, axis)]);
        halvings[axis] = Math.max(0, Math.getExponent(deviation / (SAMPLES * grid.pixel[axis])));
      }
      halvings[0] = Math.min(halvings[0], halvings[1]);
      halvings[1] = halvings[0];
      kernelLevels[kernel] = halvings[0] * LEVELS + halvings[2];
      for (int axis = 0; axis < domain.dimensions; axis++) {
        double refining = ((1L << (2 * halvings[axis])) - 1) / 4.0;
        covariance[SymmetricMatrix.index(axis, axis)] +=
            (1.0 / 12 - refining) * grid.pixel[axis] * grid.pixel[axis];
      }
      kernels.setCovariance(kernel, covariance);
    }
  }
}
