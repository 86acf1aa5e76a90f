package covtree.segment.outline;

import covtree.geometry.PrincipalAxes;
import covtree.segment.features.PositionMoments;
import covtree.segment.features.RegionMemory;
import covtree.task.Workers;

/** Each region's size and centroid, and the ellipse or ellipsoid that has its second moments. */
public final class RegionShapes {
  private final double[] pixels;
  private final double[][] centroids;
  private final double[][] lengths;
  private final double[] angles;
  private final double[] elevations;

  private RegionShapes(int dimensions, int count) {
    pixels = new double[count];
    centroids = new double[dimensions][count];
    lengths = new double[dimensions][count];
    angles = new double[count];
    elevations = new double[count];
  }

  /** Measures the regions, given a voxel's width, height and depth. */
  public static RegionShapes of(Segmentation segmentation, double[] voxel, Workers workers) {
    int count = segmentation.count();
    int dimensions = segmentation.slices() > 1 ? 3 : 2;
    RegionMemory.require(184.0 * count, "Measuring " + count + " regions");
    RegionShapes shapes = new RegionShapes(dimensions, count);
    PositionMoments[] moments = measure(segmentation, workers);
    PrincipalAxes axes = new PrincipalAxes(dimensions);
    for (int region = 0; region < count; region++) {
      workers.checkCancelled();
      shapes.fitEllipsoid(region, moments[region], voxel, axes);
    }
    return shapes;
  }

  private void fitEllipsoid(
      int region, PositionMoments moments, double[] voxel, PrincipalAxes axes) {
    int dimensions = centroids.length;
    pixels[region] = moments.weight();
    double[] covariance = moments.covariance(dimensions, voxel);
    for (int axis = 0; axis < dimensions; axis++) {
      covariance[axis * dimensions + axis] += voxel[axis] * voxel[axis] / 12; // a pixel's own
    }
    axes.solve(covariance);
    for (int axis = 0; axis < dimensions; axis++) {
      centroids[axis][region] = moments.mean(axis) + 0.5;
      lengths[axis][region] = 2 * Math.sqrt(dimensions + 2.0) * axes.deviation(axis);
    }
    orient(region, axes.axis(0, 0), -axes.axis(0, 1), dimensions > 2 ? axes.axis(0, 2) : 0);
  }

  private static PositionMoments[] measure(Segmentation segmentation, Workers workers) {
    PositionMoments[] moments = new PositionMoments[segmentation.count()];
    for (int slice = 0; slice < segmentation.slices(); slice++) {
      int z = slice;
      segmentation.forEachRun(
          z,
          (region, y, from, to) -> {
            if (moments[region] == null) {
              workers.checkCancelled();
              moments[region] = new PositionMoments(from, y, z);
            }
            moments[region].addRun(from, to, y, z);
          });
    }
    return moments;
  }

  private void orient(int region, double right, double up, double deep) {
    double sign = up < 0 || (up == 0 && right < 0) ? -1 : 1;
    double angle = Math.toDegrees(StrictMath.atan2(Math.abs(up), sign * right));
    angles[region] = angle % 180;
    elevations[region] = Math.toDegrees(StrictMath.atan2(sign * deep, Math.hypot(right, up))) + 0.0;
  }

  public double pixels(int region) {
    return pixels[region];
  }

  /** In pixels, where the first covers [0, 1). */
  public double centroid(int region, int axis) {
    return centroids[axis][region];
  }

  /** The whole length of an axis, longest first, in the voxel's unit. */
  public double length(int region, int axis) {
    return lengths[axis][region];
  }

  /** The major axis in degrees from 0 to 180, counterclockwise from x on screen, as ImageJ's. */
  public double angle(int region) {
    return angles[region];
  }

  /** The degrees by which the major axis, followed at its angle, rises towards later slices. */
  public double elevation(int region) {
    return elevations[region];
  }
}
