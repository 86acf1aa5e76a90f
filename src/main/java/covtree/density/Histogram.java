package covtree.density;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;

/** Counts each point in its own pixel. It reads the original coordinates, so borders are exact. */
final class Histogram {
  private Histogram() {}

  /** Returns {@code images[channel][z][y * width + x]}, of which only channel 0 is filled. */
  static float[][][] estimate(PointSet points, Canvas canvas) {
    Cloud cloud = canvas.cloud;
    Grid grid = cloud.domain.grid;
    float[][][] images = canvas.pyramid.finish();
    for (int point = 0; point < cloud.size; point++) {
      int source = cloud.sources[point];
      if (grid.contains(points, source)) {
        images[0][slice(grid, points, source)][pixel(grid, points, source)] += cloud.weight(point);
      }
    }
    for (int point = 0; canvas.atPoints.length > 0 && point < cloud.size; point++) {
      int source = cloud.sources[point];
      float mass =
          grid.contains(points, source)
              ? images[0][slice(grid, points, source)][pixel(grid, points, source)]
              : Float.NaN;
      canvas.atPoints[0][point] = (float) (mass / cloud.domain.pixelVolume());
    }
    return images;
  }

  private static int slice(Grid grid, PointSet points, int point) {
    return grid.dimensions() == 3 ? grid.index(2, points.get(point, 2)) : 0;
  }

  private static int pixel(Grid grid, PointSet points, int point) {
    return grid.index(1, points.get(point, 1)) * grid.size(0) + grid.index(0, points.get(point, 0));
  }
}
