package covtree.density;

/** Kernels of one family and the flat level that competes with them, as far as they are fitted. */
final class Mixture {
  final Kernels kernels;
  final boolean shaped;

  /** The flat level's mass, on the scale of the kernels' own. */
  double flat;

  /** The flat level takes a share of each kernel's mass. */
  Mixture(Kernels kernels, boolean shaped, double flatShare) {
    this.kernels = kernels;
    this.shaped = shaped;
    for (int kernel = 0; kernel < kernels.size; kernel++) {
      flat += flatShare * kernels.masses[kernel];
      kernels.masses[kernel] *= (float) (1 - flatShare);
    }
  }
}
