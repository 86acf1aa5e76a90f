package covtree.density.render;

import covtree.task.Workers;

/** The direction and elongation of the mean kernel at each sample, plane by plane. */
public final class ShapeMaps {
  /** 0 for round kernels, approaching 1 for needles and sheets. */
  public final float[][] anisotropy;

  /** Degrees; see {@link covtree.geometry.Direction}. NaN where kernels are round. */
  public final float[][] angle;

  /** Degrees out of the xy plane. NaN where kernels are round. */
  public final float[][] elevation;

  private ShapeMaps(KernelSums sums) {
    anisotropy = sums.reuse(1);
    angle = sums.reuse(2);
    elevation = sums.reuse(3);
  }

  /** Turns the sums into maps, in place. Only their mass stays as it was. */
  public static ShapeMaps replace(KernelSums sums, int dimensions, Workers workers) {
    ShapeMaps maps = new ShapeMaps(sums);
    for (int slice = 0; slice < sums.mass().length; slice++) {
      int z = slice;
      MeanKernelShape.forEach(
          sums.plane(z),
          dimensions,
          workers,
          (shape, at) -> {
            maps.anisotropy[z][at] = (float) shape.anisotropy();
            maps.angle[z][at] = (float) shape.angle() % 180;
            maps.elevation[z][at] = (float) shape.elevation();
          });
    }
    return maps;
  }
}
