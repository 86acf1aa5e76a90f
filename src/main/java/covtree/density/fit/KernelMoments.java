package covtree.density.fit;

import covtree.density.kernel.BoundaryReflection;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.PackedKernels;
import covtree.density.points.SymmetricMatrix;
import covtree.task.Workers;

/**
 * What each kernel received of one precision class in an expectation step, about the kernel's own
 * center. A kernel's sums lie side by side:
 *
 * <pre>
 * | mass | squares | x y (z) | xx xy yy (xz yz zz) |
 *                    first     second moments
 * </pre>
 *
 * {@code squares} is the sum of the squared shares of single points, which counts them.
 */
final class KernelMoments {
  static final int MASS = 0;
  static final int SQUARES = 1;
  static final int FIRST = 2;

  /** The variance of the class's errors along each axis. */
  final double[] errorVariances;

  private final int dimensions;
  private final int width;
  private final float[] sums;

  KernelMoments(int dimensions, double[] errorVariances, float[] sums) {
    this.dimensions = dimensions;
    this.errorVariances = errorVariances;
    this.sums = sums;
    width = width(dimensions);
  }

  static int width(int dimensions) {
    return FIRST + dimensions + SymmetricMatrix.length(dimensions);
  }

  /** Adds up the sums of each kernel's footprints, with those of mirror images mirrored back. */
  static KernelMoments collect(ExpectationStep step, double[] errorVariances, Workers workers) {
    KernelList kernels = step.kernels;
    int dimensions = kernels.domain.dimensions;
    KernelMoments moments =
        new KernelMoments(dimensions, errorVariances, new float[kernels.size * width(dimensions)]);
    workers.forRanges(
        "Fitting kernels",
        step.footprints.size,
        4096,
        () -> (from, to) -> moments.collect(step, from, to));
    return moments;
  }

  double mass(int kernel) {
    return sums[kernel * width + MASS];
  }

  double squares(int kernel) {
    return sums[kernel * width + SQUARES];
  }

  void read(int kernel, double[] first, double[] second) {
    read(sums, kernel, first, second);
  }

  private void read(float[] from, int index, double[] first, double[] second) {
    int at = index * width + FIRST;
    for (int i = 0; i < dimensions; i++) {
      first[i] = from[at++];
    }
    for (int i = 0; i < width - FIRST - dimensions; i++) {
      second[i] = from[at++];
    }
  }

  /** Collects the kernels whose first footprints lie in a range. */
  private void collect(ExpectationStep step, int from, int to) {
    PackedKernels footprints = step.footprints;
    BoundaryReflection walls = new BoundaryReflection(step.kernels.domain);
    double[] first = new double[3];
    double[] second = new double[6];
    for (int footprint = from; footprint < to; footprint++) {
      int kernel = footprints.kernels[footprint];
      if (footprint > 0 && kernel == footprints.kernels[footprint - 1]) {
        continue;
      }
      int at = kernel * width;
      System.arraycopy(step.sums, footprint * width, sums, at, width);
      for (int image = footprint + 1;
          image < footprints.size && footprints.kernels[image] == kernel;
          image++) {
        read(step.sums, image, first, second);
        walls.unmirror(step.kernels, kernel, footprints.flips[image], first, second);
        sums[at + MASS] += step.sums[image * width + MASS];
        sums[at + SQUARES] += step.sums[image * width + SQUARES];
        for (int i = FIRST; i < width; i++) {
          sums[at + i] +=
              (float) (i < FIRST + dimensions ? first[i - FIRST] : second[i - FIRST - dimensions]);
        }
      }
    }
  }
}
