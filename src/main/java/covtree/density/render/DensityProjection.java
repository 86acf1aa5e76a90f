package covtree.density.render;

import covtree.density.points.PointCloud;
import covtree.density.points.SymmetricMatrix;
import covtree.geometry.Grid;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;

/** A 3D density summed along z. It is drawn a few slices at a time, and never holds the volume. */
public final class DensityProjection {
  /** Bounds the memory that the slices in hand take. */
  private static final int MOST_VOXELS = 1 << 22;

  /** The xx, xy and yy of the elongation come first, because z comes last in a matrix. */
  private static final int CHANNELS_IN_PLANE = 3;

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
    float[] mass = new float[area];
    float[] depths = new float[area];
    float[][] elongation = new float[shapes ? CHANNELS_IN_PLANE : 0][area];
    double seen = 0;
    int slices = 0;
    for (RenderGrid slab : slabs(volume)) {
      KernelSums drawn = field.draw(slab, shapes, workers);
      seen += slab.trim(drawn.mass(), field.massRule(), workers);
      for (float[] plane : drawn.mass()) {
        add(plane, 1, mass, workers);
        add(plane, slices++ + 0.5f, depths, workers);
      }
      addElongation(drawn.elongation(), slab, field, elongation, workers);
    }
    Passes.each(
        area,
        workers,
        at -> depths[at] = (float) (grid.origin(2) + grid.pixel(2) * depths[at] / mass[at]));
    double factor = DensityImage.massToHold(cloud, field.massRule(), grid, workers) / seen;
    DensityProjection projection =
        new DensityProjection(
            DensityImage.scaled(new float[][] {mass}, factor, cloud, workers), depths);
    return shapes ? projection.withShapes(elongation, cloud, workers) : projection;
  }

  /** This projection of that field, as it would be if it had been drawn with shapes. */
  public DensityProjection withShapes(
      DensityField field, PointCloud cloud, RenderGrid volume, Workers workers) {
    float[][] elongation = new float[CHANNELS_IN_PLANE][meanDepth.length];
    for (RenderGrid slab : slabs(volume)) {
      addElongation(
          field.drawElongation(slab, CHANNELS_IN_PLANE, workers), slab, field, elongation, workers);
    }
    return withShapes(elongation, cloud, workers);
  }

  /** Turns the sums of a volume's elongation into that of the kernels' shadows on the plane. */
  private DensityProjection withShapes(float[][] elongation, PointCloud cloud, Workers workers) {
    float[] xx = elongation[SymmetricMatrix.XX];
    float[] xy = elongation[SymmetricMatrix.XY];
    float[] yy = elongation[SymmetricMatrix.YY];
    double massScale = image.massScale(cloud);
    Passes.each(
        xx.length,
        workers,
        at -> {
          double mass = image.mass[0][at] / massScale;
          double perTrace = mass > 0 ? mass / (xx[at] + yy[at] + 2.0 / 3 * mass) : 0;
          xx[at] = (float) (perTrace * (xx[at] - yy[at]) / 2);
          xy[at] = (float) (perTrace * xy[at]);
        });
    return new DensityProjection(
        image.withMaps(new float[][][] {{xx}, {xy}}, 2, cloud, workers), meanDepth);
  }

  private static List<RenderGrid> slabs(RenderGrid volume) {
    Grid grid = volume.grid;
    int slices = Math.max(1, MOST_VOXELS / (grid.size(0) * grid.size(1)));
    List<RenderGrid> slabs = new ArrayList<>();
    for (int first = 0; first < grid.size(2); first += slices) {
      Grid slab =
          new Grid(
              new double[] {grid.origin(0), grid.origin(1), grid.origin(2) + first * grid.pixel(2)},
              new double[] {grid.pixel(0), grid.pixel(1), grid.pixel(2)},
              new int[] {grid.size(0), grid.size(1), Math.min(slices, grid.size(2) - first)});
      slabs.add(new RenderGrid(slab, volume.domain, volume.exposure));
    }
    return slabs;
  }

  private static void addElongation(
      float[][][] drawn, RenderGrid slab, DensityField field, float[][] totals, Workers workers) {
    for (int channel = 0; channel < totals.length; channel++) {
      slab.trim(drawn[channel], field.massRule(), workers);
      for (float[] plane : drawn[channel]) {
        add(plane, 1, totals[channel], workers);
      }
    }
  }

  /** Leaves out NaN, which marks voxels outside a window. */
  private static void add(float[] plane, float factor, float[] total, Workers workers) {
    Passes.run(
        plane.length,
        workers,
        (from, to) -> {
          for (int at = from; at < to; at++) {
            total[at] += Float.isNaN(plane[at]) ? 0 : factor * plane[at];
          }
        });
  }
}
