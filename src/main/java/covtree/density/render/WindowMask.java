package covtree.density.render;

import covtree.density.points.Exposure;
import covtree.geometry.Grid;
import covtree.task.Passes;
import covtree.task.Workers;

/** An uneven {@link Exposure} at the centers of a grid's pixels. */
public final class WindowMask {
  private final Exposure exposure;
  private final Grid grid;

  public WindowMask(Exposure exposure, Grid grid) {
    this.exposure = exposure;
    this.grid = grid;
  }

  /** The sensitivity at a pixel that is inside the window; 0 at any other. */
  public double sensitivity(int x, int y, int z) {
    return exposure.sensitivityInside(
        new double[] {center(0, x), center(1, y), grid.dimensions() == 3 ? center(2, z) : 0});
  }

  /** Sets the pixels outside to NaN, and returns the sum of the others times their sensitivity. */
  public double apply(float[][] planes, Workers workers) {
    int width = grid.size(0);
    double total = 0;
    for (int slice = 0; slice < planes.length; slice++) {
      int z = slice;
      float[] plane = planes[z];
      total +=
          Passes.sum(
              plane.length,
              workers,
              (from, to) -> {
                double sum = 0;
                for (int at = from; at < to; at++) {
                  double sensitivity = sensitivity(at % width, at / width, z);
                  sum += sensitivity * plane[at];
                  plane[at] = sensitivity > 0 ? plane[at] : Float.NaN;
                }
                return sum;
              });
    }
    return total;
  }

  private double center(int axis, int index) {
    return grid.origin(axis) + (index + 0.5) * grid.pixel(axis);
  }
}
