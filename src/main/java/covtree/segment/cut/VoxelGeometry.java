package covtree.segment.cut;

import covtree.geometry.PrincipalAxes;
import covtree.geometry.Raster;
import covtree.geometry.Selection;
import covtree.segment.features.PositionMoments;

/** Relates pixel coordinates to physical directions, which differ when voxels are not cubes. */
public final class VoxelGeometry {
  // Derived from a float's 24 bits: the limit on a normal's length times the largest coordinate.
  // HalfSpace says why there is one.
  private static final int PRECISION = 1 << 21;
  private static final double ROUNDING = 1e-9;

  public final int dimensions;
  private final double[] voxel;
  private final int normalLength;

  public VoxelGeometry(Raster raster, double[] voxel) {
    dimensions = raster.depth() > 1 ? 3 : 2;
    this.voxel = new double[] {1, voxel[1] / voxel[0], voxel[2] / voxel[0]};
    Selection area = raster.selection();
    int far = Math.max(area.left() + area.width(), area.top() + area.height());
    normalLength = Math.max(2, Math.min(1024, PRECISION / Math.max(far, raster.depth())));
  }

  double voxel(int axis) {
    return voxel[axis];
  }

  /** The plane through the origin that is most nearly normal to a physical direction. */
  HalfSpace normalTo(double[] direction) {
    double a = direction[0];
    double b = direction[1] * voxel[1];
    double c = direction[2] * voxel[2];
    double scale = normalLength / Math.sqrt(a * a + b * b + c * c);
    return new HalfSpace(
        (int) Math.rint(a * scale), (int) Math.rint(b * scale), (int) Math.rint(c * scale), 0);
  }

  /** The physical principal axes. A round shape gets the image's own axes. */
  PrincipalAxes axes(PositionMoments moments) {
    double[] covariance = moments.covariance(dimensions, voxel);
    double trace = 0;
    for (int i = 0; i < dimensions; i++) {
      trace += covariance[i * dimensions + i];
    }
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] = Math.abs(covariance[i]) <= ROUNDING * trace ? 0 : covariance[i];
    }
    PrincipalAxes axes = new PrincipalAxes(dimensions);
    axes.solve(covariance);
    return axes;
  }

  /** One of the axes, as x, y and z. */
  double[] direction(PrincipalAxes axes, int axis) {
    return new double[] {
      axes.axis(axis, 0), axes.axis(axis, 1), dimensions > 2 ? axes.axis(axis, 2) : 0
    };
  }
}
