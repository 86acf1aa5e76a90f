package covtree.density.points;

import covtree.geometry.Grid;
import covtree.task.Checksum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where points could be seen, and how well: a window, times a sensitivity. The points seen are the
 * density times the exposure. Each of the two is a raster on its own calibrated grid, with planes
 * {@code values[z][y * width + x]}. It is 0 beyond its grid, and a 2D raster serves every z.
 */
public final class Exposure {
  /** No window, and the same sensitivity everywhere. */
  public static final Exposure EVEN = new Exposure(null, null);

  private final @Nullable CalibratedRaster window;
  private final @Nullable CalibratedRaster sensitivity;

  private Exposure(@Nullable CalibratedRaster window, @Nullable CalibratedRaster sensitivity) {
    this.window = window;
    this.sensitivity = sensitivity;
  }

  /** Each value is the share of its pixel that lies inside the window. */
  public Exposure withWindow(Grid grid, float[][] shares) {
    return new Exposure(new CalibratedRaster(grid, shares), sensitivity);
  }

  /** The density is the points per unit of these values. Where they are not above 0 it is NaN. */
  public Exposure withSensitivity(Grid grid, float[][] values) {
    return new Exposure(window, new CalibratedRaster(grid, values));
  }

  public boolean isEven() {
    return window == null && sensitivity == null;
  }

  public void addTo(Checksum sum) {
    for (CalibratedRaster raster : Arrays.asList(window, sensitivity)) {
      sum.add(raster == null ? 0 : 1);
      if (raster != null) {
        raster.grid.addTo(sum);
        Arrays.stream(raster.values).forEach(sum::add);
      }
    }
  }

  /** Whether it changes along z. */
  boolean hasDepth() {
    return (window != null && window.grid.dimensions() == 3)
        || (sensitivity != null && sensitivity.grid.dimensions() == 3);
  }

  /** The window's share times the sensitivity, at a calibrated x, y, z. */
  public double at(double[] place) {
    return (window == null ? 1 : window.at(place))
        * (sensitivity == null ? 1 : sensitivity.at(place));
  }

  /** The sensitivity at a place that counts as inside the window; 0 at any other. */
  public double sensitivityInside(double[] place) {
    if (window != null && window.at(place) < 0.5) {
      return 0;
    }
    return sensitivity == null ? 1 : sensitivity.at(place);
  }

  private static final class CalibratedRaster {
    final Grid grid;
    final float[][] values;

    CalibratedRaster(Grid grid, float[][] values) {
      this.grid = grid;
      this.values = values;
    }

    double at(double[] place) {
      int x = grid.index(0, place[0]);
      int y = grid.index(1, place[1]);
      int z = grid.dimensions() == 3 ? grid.index(2, place[2]) : 0;
      if ((x | y | z) < 0 || x == grid.size(0) || y == grid.size(1) || z == grid.size(2)) {
        return 0;
      }
      float value = values[z][y * grid.size(0) + x];
      return value > 0 && value < Float.POSITIVE_INFINITY ? value : 0;
    }
  }
}
