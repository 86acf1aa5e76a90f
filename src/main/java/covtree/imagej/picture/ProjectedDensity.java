package covtree.imagej.picture;

/** One channel at one time point, seen along z. Each array has a value a pixel, row by row. */
public final class ProjectedDensity {
  final float[] density;
  final float[] depth;
  final float[] angle;
  final float[] anisotropy;

  /** Takes the density, which is NaN outside the field. */
  public ProjectedDensity(float[] density) {
    this(density, new float[0], new float[0], new float[0]);
  }

  private ProjectedDensity(float[] density, float[] depth, float[] angle, float[] anisotropy) {
    this.density = density;
    this.depth = depth;
    this.angle = angle;
    this.anisotropy = anisotropy;
  }

  /** Adds the mean z of each pixel's mass. */
  public ProjectedDensity withDepth(float[] meanZ) {
    return new ProjectedDensity(density, meanZ, angle, anisotropy);
  }

  /** Adds the kernels' angle on the screen, in degrees or NaN, and their anisotropy. */
  public ProjectedDensity withDirection(float[] degrees, float[] elongation) {
    return new ProjectedDensity(density, depth, degrees, elongation);
  }
}
