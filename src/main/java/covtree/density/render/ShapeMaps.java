package covtree.density.render;

import covtree.task.Workers;

/** The direction and elongation of the mean kernel at each sample, plane by plane. */
public final class ShapeMaps {
  private static final float[][] NO_PLANES = {};

  /** 0 for round kernels, approaching 1 for needles and sheets. NaN where the mass is. */
  public final float[][] anisotropy;

  /** Degrees; see {@link covtree.geometry.Direction}. NaN where kernels are round. */
  public final float[][] angle;

  /** No planes in 2D, where it follows from the angle. */
  private final float[][] elevation;

  private ShapeMaps(float[][] anisotropy, float[][] angle, float[][] elevation) {
    this.anisotropy = anisotropy;
    this.angle = angle;
    this.elevation = elevation;
  }

  /**
   * Turns the elongation channels into maps, in place, which spares a large image's memory.
   *
   * @param massScale what the mass has been multiplied by, and the other channels have not
   */
  static ShapeMaps replace(KernelSums sums, double massScale, int dimensions, Workers workers) {
    float[][][] channels = sums.elongation();
    ShapeMaps maps =
        new ShapeMaps(channels[0], channels[1], dimensions == 3 ? channels[2] : NO_PLANES);
    for (int slice = 0; slice < sums.mass().length; slice++) {
      int z = slice;
      float[] mass = sums.mass()[z];
      MeanKernelShape.forEach(
          sums.plane(z),
          massScale,
          dimensions,
          workers,
          (shape, at) -> {
            maps.anisotropy[z][at] = Float.isNaN(mass[at]) ? Float.NaN : shape.anisotropy();
            maps.angle[z][at] = shape.angle();
            if (dimensions == 3) {
              maps.elevation[z][at] = shape.elevation();
            }
          });
    }
    return maps;
  }

  /** Degrees out of the xy plane. NaN where kernels are round. */
  public float[][] elevation() {
    if (elevation.length > 0) {
      return elevation;
    }
    float[] level = angle[0].clone();
    for (int at = 0; at < level.length; at++) {
      level[at] = Float.isNaN(level[at]) ? Float.NaN : 0;
    }
    return new float[][] {level};
  }

  ShapeMaps copy() {
    return new ShapeMaps(
        PixelMath.copy(anisotropy), PixelMath.copy(angle), PixelMath.copy(elevation));
  }
}
