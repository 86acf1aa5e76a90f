package covtree.density.fit;

import covtree.density.kernel.KernelList;
import covtree.density.points.SymmetricMatrix;

/** Kernels of one family and the flat level that competes with them, as far as they are fitted. */
public final class KernelMixture {
  final KernelList kernels;
  final boolean shaped;

  /** Each kernel's mean variance at the start. */
  final float[] startingVariances;

  /** The flat level's mass, on the scale of the kernels' own. */
  double flat;

  private KernelMixture(KernelList kernels, boolean shaped) {
    this.kernels = kernels;
    this.shaped = shaped;
    startingVariances = new float[kernels.size];
  }

  /** The flat level takes a share of each kernel's mass. */
  static KernelMixture start(KernelList kernels, boolean shaped, double flatShare) {
    KernelMixture mixture = new KernelMixture(kernels, shaped);
    int dimensions = kernels.domain.dimensions;
    double[] covariance = new double[6];
    for (int kernel = 0; kernel < kernels.size; kernel++) {
      kernels.covariance(kernel, covariance);
      mixture.startingVariances[kernel] =
          (float) (SymmetricMatrix.trace(covariance, dimensions) / dimensions);
      mixture.flat += flatShare * kernels.masses[kernel];
      kernels.masses[kernel] *= (float) (1 - flatShare);
    }
    return mixture;
  }
}
