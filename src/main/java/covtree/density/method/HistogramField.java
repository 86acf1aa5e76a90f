package covtree.density.method;

import covtree.density.points.PointCloud;
import covtree.density.points.WorkingDomain;
import covtree.density.render.DensityField;
import covtree.density.render.KernelField;
import covtree.density.render.KernelSums;
import covtree.density.render.RenderGrid;
import covtree.density.render.WindowMask;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Counts of points in pixels. It reads the table's own coordinates, so borders are exact. At a
 * single place it gives the count in the grid that it was fitted for.
 */
final class HistogramField implements DensityField {
  private final PointCloud cloud;
  private final WorkingDomain domain;

  /** Counted when a single place is first asked for. */
  private float @Nullable [][] ownCounts;

  HistogramField(PointCloud cloud) {
    this.cloud = cloud;
    domain = cloud.domain;
  }

  @Override
  public MassRule massRule() {
    return MassRule.COUNTED;
  }

  @Override
  public KernelSums draw(RenderGrid target, boolean shapes, Workers workers) {
    KernelSums sums = new KernelField(Collections.emptyList()).draw(target, shapes, workers);
    Grid grid = target.grid;
    PointSet points = cloud.data.positions();
    for (int point = 0; point < cloud.size; point++) {
      int row = cloud.rows[point];
      if (!grid.contains(points, row)) {
        continue;
      }
      int z = slice(grid, points, row);
      int at = pixel(grid, points, row);
      if (target.exposure.isEven()) {
        sums.mass()[z][at] += cloud.weight(point);
      } else {
        countInside(target, sums.mass(), at, z, cloud.weight(point));
      }
    }
    return sums;
  }

  /**
   * A point in a window may lie in a pixel that is mostly outside. It counts in the nearest inside.
   */
  private void countInside(RenderGrid target, float[][] counts, int at, int slice, float weight) {
    Grid grid = target.grid;
    WindowMask mask = new WindowMask(target.exposure, grid);
    int width = grid.size(0);
    for (int steps = 0; steps <= 3; steps++) {
      for (int offset = 0; offset < 27; offset++) {
        int dx = offset % 3 - 1;
        int dy = offset / 3 % 3 - 1;
        int dz = offset / 9 - 1;
        int x = Math.max(0, Math.min(width - 1, at % width + dx));
        int y = Math.max(0, Math.min(grid.size(1) - 1, at / width + dy));
        int z = Math.max(0, Math.min(grid.size(2) - 1, slice + dz));
        double sensitivity = dx * dx + dy * dy + dz * dz == steps ? mask.sensitivity(x, y, z) : 0;
        if (sensitivity > 0) {
          counts[z][y * width + x] += (float) (weight * domain.unitExposure() / sensitivity);
          return;
        }
      }
    }
  }

  @Override
  public KernelSums measure(PointCloud points, Workers workers) {
    float[][] counts = count(workers);
    KernelSums sums = KernelSums.forPoints(domain.dimensions, points.size);
    for (int point = 0; point < points.size; point++) {
      sums.mass()[0][point] =
          (float) densityAt(counts, points.data.positions(), points.rows[point]);
    }
    return sums;
  }

  @Override
  public synchronized ToDoubleFunction<float[]> sampler() {
    if (ownCounts == null) {
      ownCounts = count(Workers.allCores());
    }
    float[][] counts = ownCounts;
    PointSet query = new PointSet(domain.dimensions, new double[domain.dimensions]);
    return place -> {
      Arrays.setAll(query.coordinates(), axis -> domain.calibrated(axis, place[axis]));
      return domain.grid.contains(query, 0) ? densityAt(counts, query, 0) : 0;
    };
  }

  private float[][] count(Workers workers) {
    return draw(new RenderGrid(domain.grid, domain), false, workers).mass();
  }

  private double densityAt(float[][] counts, PointSet points, int point) {
    Grid grid = domain.grid;
    return grid.contains(points, point)
        ? counts[slice(grid, points, point)][pixel(grid, points, point)] / domain.pixelVolume()
        : Double.NaN;
  }

  private static int slice(Grid grid, PointSet points, int point) {
    return grid.dimensions() == 3 ? grid.index(2, points.get(point, 2)) : 0;
  }

  private static int pixel(Grid grid, PointSet points, int point) {
    return grid.index(1, points.get(point, 1)) * grid.size(0) + grid.index(0, points.get(point, 0));
  }
}
