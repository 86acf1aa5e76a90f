package covtree.density.render;

import covtree.density.points.Exposure;
import covtree.density.points.WorkingDomain;
import covtree.geometry.Grid;
import covtree.task.Workers;
import java.util.stream.IntStream;

/** A grid to draw on, in a domain's working coordinates. */
public final class RenderGrid {
  /** A border this share of a side wide is not dimmed: that would mislead more. Set by eye. */
  private static final double SLIVER = 0.005;

  public final Grid grid;
  public final WorkingDomain domain;

  /** The window and sensitivity at this grid's pixels, which may be finer than the fit's. */
  public final Exposure exposure;

  final double[] pixel = {1, 1, 1};
  final double[] origin = new double[3];

  public RenderGrid(Grid grid, WorkingDomain domain) {
    this(grid, domain, domain.exposure);
  }

  public RenderGrid(Grid grid, WorkingDomain domain, Exposure exposure) {
    this.exposure = exposure;
    this.grid = grid;
    this.domain = domain;
    for (int axis = 0; axis < domain.dimensions; axis++) {
      pixel[axis] = grid.pixel(axis) / domain.unit;
      origin[axis] = domain.working(axis, grid.origin(axis));
    }
  }

  /** The working coordinate of a pixel's center; 0 along the z of a plane. */
  public float pixelCenter(int axis, int index) {
    return axis < domain.dimensions ? (float) (origin[axis] + (index + 0.5) * pixel[axis]) : 0;
  }

  public double pixelVolume() {
    return pixel[0] * pixel[1] * pixel[2];
  }

  /** Whether the outermost pixels reach past a wall of the domain, and so hold less. */
  public boolean hasPartPixels() {
    return IntStream.range(0, domain.dimensions)
        .anyMatch(axis -> coverage(axis, 0) * coverage(axis, grid.size(axis) - 1) < 1);
  }

  /**
   * Cuts drawn mass down to the walls and the window, outside which it is NaN.
   *
   * @return the points that it would give: its sum times the sensitivity
   */
  double trim(float[][] mass, DensityField.MassRule rule, Workers workers) {
    if (rule != DensityField.MassRule.COUNTED) {
      dimPartPixels(mass);
    }
    return exposure.isEven()
        ? PixelMath.sum(mass, workers)
        : new WindowMask(exposure, grid).apply(mass, workers);
  }

  /** Multiplies each pixel by the share of it that lies within the walls. */
  void dimPartPixels(float[][] planes) {
    if (!hasPartPixels()) {
      return;
    }
    float[] columns = new float[grid.size(0)];
    for (int x = 0; x < columns.length; x++) {
      columns[x] = coverage(0, x);
    }
    int[] all = IntStream.range(0, columns.length).toArray();
    int[] cut = IntStream.range(0, columns.length).filter(x -> columns[x] < 1).toArray();
    for (int z = 0; z < planes.length; z++) {
      for (int y = 0; y < grid.size(1); y++) {
        float share = coverage(1, y) * (domain.dimensions == 3 ? coverage(2, z) : 1);
        for (int x : share < 1 ? all : cut) {
          planes[z][y * columns.length + x] *= share * columns[x];
        }
      }
    }
  }

  /** The share of a row of pixels that lies within the walls. */
  private float coverage(int axis, int index) {
    double from = origin[axis] + index * pixel[axis];
    double inside =
        Math.min(domain.high[axis], from + pixel[axis]) - Math.max(domain.low[axis], from);
    double share = inside / pixel[axis];
    boolean sliver = share > 0 && (1 - share) * pixel[axis] < SLIVER * domain.side(axis);
    return sliver ? 1 : (float) Math.max(0, share);
  }
}
