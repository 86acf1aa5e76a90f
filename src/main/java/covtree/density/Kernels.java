package covtree.density;

/** The masses, centres and covariances of a list of kernels, in working coordinates. */
final class Kernels {
  final Domain domain;
  final int size;
  final float[] masses;

  /** x, y and z of each kernel. */
  final float[] centres;

  private final float[] covariances;
  private final int length;

  Kernels(Domain domain, float[] masses, float[] centres, float[] covariances) {
    this.domain = domain;
    this.size = masses.length;
    this.masses = masses;
    this.centres = centres;
    this.covariances = covariances;
    length = Symmetric.length(domain.dimensions);
  }

  Kernels(Domain domain, int size) {
    this(
        domain,
        new float[size],
        new float[3 * size],
        new float[size * Symmetric.length(domain.dimensions)]);
  }

  Kernels copy() {
    return new Kernels(domain, masses.clone(), centres.clone(), covariances.clone());
  }

  /** Reads a {@link Symmetric} matrix into six numbers. In a plane the last three are left. */
  void covariance(int kernel, double[] into) {
    for (int i = 0; i < length; i++) {
      into[i] = covariances[kernel * length + i];
    }
  }

  void setCovariance(int kernel, double[] from) {
    for (int i = 0; i < length; i++) {
      covariances[kernel * length + i] = (float) from[i];
    }
  }
}
