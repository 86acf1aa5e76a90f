package covtree.density.render;

import covtree.density.points.PointCloud;
import covtree.density.points.SymmetricMatrix;
import covtree.geometry.Grid;
import covtree.task.Passes;
import covtree.task.Workers;

/** A 3D density summed along z. It is drawn a few slices at a time, and never holds the volume. */
public final class DensityProjection {
  /** Bounds the memory that the slices in hand take. */
  private static final int MOST_VOXELS = 1 << 22;

  /** Points, or weight, in each column of voxels, and any shapes as they look from above. */
  public final DensityImage image;

  /** The calibrated z of each column's center of mass; NaN where it has none. */
  public final float[] meanDepth;

  private DensityProjection(DensityImage image, float[] meanDepth) {
    this.image = image;
    this.meanDepth = meanDepth;
  }

  /** Projects over a 3D grid's range of z. The time grows with the number of its slices. */
  public static DensityProjection of(
      DensityField field, PointCloud cloud, RenderGrid volume, boolean shapes, Workers workers) {
    Grid grid = volume.grid;
    int area = grid.size(0) * grid.size(1);
    // The mass, then xx, xy and yy: a volume's first channels, because z comes last in a matrix.
    float[][] totals = new float[shapes ? 4 : 1][area];
    float[] depths = new float[area];
    double seen = 0;
    int slices = Math.max(1, MOST_VOXELS / area);
    for (int first = 0; first < grid.size(2); first += slices) {
      Grid slab = slab(grid, first, Math.min(slices, grid.size(2) - first));
      RenderGrid target = new RenderGrid(slab, cloud.domain, volume.exposure);
      KernelSums drawn = field.draw(target, shapes, workers);
      seen += target.trim(drawn.mass(), field.massRule(), workers);
      for (int z = 0; z < slab.size(2); z++) {
        float[][] planes = drawn.plane(z);
        float depth = first + z + 0.5f;
        Passes.run(area, workers, (from, to) -> add(planes, depth, totals, depths, from, to));
      }
    }
    float[] mass = totals[0];
    Passes.each(
        area,
        workers,
        at -> depths[at] = (float) (grid.origin(2) + grid.pixel(2) * depths[at] / mass[at]));
    ShapeMaps maps = shapes ? fromAbove(totals, workers) : null;
    double factor = DensityImage.massToHold(cloud, field.massRule(), grid, workers) / seen;
    return new DensityProjection(
        DensityImage.scaled(new float[][] {mass}, maps, factor, cloud, workers), depths);
  }

  /** The shapes in the plane, from the sums of a volume's elongation. */
  private static ShapeMaps fromAbove(float[][] totals, Workers workers) {
    float[] mass = totals[0];
    float[] xx = totals[1 + SymmetricMatrix.XX];
    float[] xy = totals[1 + SymmetricMatrix.XY];
    float[] yy = totals[1 + SymmetricMatrix.YY];
    Passes.each(
        mass.length,
        workers,
        at -> {
          double perTrace = mass[at] / (xx[at] + yy[at] + 2.0 / 3 * mass[at]);
          xx[at] = (float) (perTrace * (xx[at] - yy[at]) / 2);
          xy[at] = (float) (perTrace * xy[at]);
        });
    return ShapeMaps.replace(new KernelSums(new float[][][] {{mass}, {xx}, {xy}}), 1, 2, workers);
  }

  private static Grid slab(Grid grid, int first, int slices) {
    return new Grid(
        new double[] {grid.origin(0), grid.origin(1), grid.origin(2) + first * grid.pixel(2)},
        new double[] {grid.pixel(0), grid.pixel(1), grid.pixel(2)},
        new int[] {grid.size(0), grid.size(1), slices});
  }

  private static void add(
      float[][] planes, float depth, float[][] totals, float[] depths, int from, int to) {
    for (int at = from; at < to; at++) {
      if (!Float.isNaN(planes[0][at])) {
        depths[at] += depth * planes[0][at];
        for (int channel = 0; channel < totals.length; channel++) {
          totals[channel][at] += planes[channel][at];
        }
      }
    }
  }
}
