package covtree.imagej.window;

import covtree.geometry.Decimals;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/**
 * How well each place could be seen: 1 in a window, an exposure's value, or 0. It is one plane that
 * serves every z, or a stack of slices.
 */
public final class Coverage {
  private final List<? extends CoveragePlane> slices;
  private final double zStart;

  /** Negative if z falls from slice to slice, and NaN for one plane that serves every z. */
  private final double zStep;

  Coverage(List<? extends CoveragePlane> slices, double zStart, double zStep) {
    this.slices = slices;
    this.zStart = zStart;
    this.zStep = zStep;
  }

  static Coverage of(CoveragePlane plane) {
    return new Coverage(Collections.singletonList(plane), 0, Double.NaN);
  }

  /** Whether it changes along z. */
  public boolean hasDepth() {
    return !Double.isNaN(zStep);
  }

  public boolean contains(PointSet points, int point) {
    double slice = hasDepth() ? Math.floor((points.get(point, 2) - zStart) / zStep) : 0;
    return slice >= 0
        && slice < slices.size()
        && slices.get((int) slice).at(points.get(point, 0), points.get(point, 1)) > 0;
  }

  /** The least corner and then the greatest of all that is covered: in 3D if it has depth. */
  public double[] bounds() {
    double[] box = CoveragePlane.emptyBox();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int slice = 0; slice < slices.size(); slice++) {
      double[] own = CoveragePlane.emptyBox();
      slices.get(slice).extend(own);
      if (own[0] <= own[2]) {
        CoveragePlane.include(box, own[0], own[1]);
        CoveragePlane.include(box, own[2], own[3]);
        low = Math.min(low, sliceStart(slice));
        high = Math.max(high, sliceStart(slice) + Math.abs(zStep));
      }
    }
    return hasDepth() ? new double[] {box[0], box[1], low, box[2], box[3], high} : box;
  }

  public boolean isEmpty() {
    double[] box = bounds();
    return !(box[0] < box[box.length / 2]);
  }

  /** A phrase for messages, such as "spans x from 0 to 5, y from 1 to 2". */
  public String describeExtent() {
    double[] box = bounds();
    StringJoiner spans = new StringJoiner(", ", "spans ", "");
    for (int axis = 0; axis < box.length / 2; axis++) {
      spans.add(
          "xyz".charAt(axis)
              + " from "
              + Decimals.brief(box[axis], 6)
              + " to "
              + Decimals.brief(box[box.length / 2 + axis], 6));
    }
    return spans.toString();
  }

  private double sliceStart(int slice) {
    return zStart + (zStep > 0 ? slice : slice + 1) * zStep;
  }

  /** The mean value in each pixel, as {@code [z][y * width + x]}: one plane if it has no depth. */
  public float[][] averageOn(Grid grid, Workers workers) {
    int depth = hasDepth() ? grid.size(2) : 1;
    Memory.require(
        4.0 * grid.size(0) * grid.size(1) * (depth + 1),
        "The window or exposure on this grid",
        "Use a larger pixelsize");
    if (!hasDepth()) {
      return new float[][] {slices.get(0).averageOn(grid, workers)};
    }
    float[][] planes = new float[depth][grid.size(0) * grid.size(1)];
    for (int slice = 0; slice < slices.size(); slice++) {
      double from = (sliceStart(slice) - grid.origin(2)) / grid.pixel(2);
      double to = from + Math.abs(zStep) / grid.pixel(2);
      if (to <= 0 || from >= depth) {
        continue;
      }
      float[] values = slices.get(slice).averageOn(grid, workers);
      for (int z = (int) Math.max(0, from); z < Math.min(depth, to); z++) {
        float overlap = (float) (Math.min(to, z + 1) - Math.max(from, z));
        for (int i = 0; overlap > 1e-6 && i < values.length; i++) {
          planes[z][i] += overlap * values[i];
        }
      }
    }
    return planes;
  }
}
