package covtree.density;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;

/**
 * The box in which density is estimated, and the working coordinates.
 *
 * <p>Its walls are the edges of the grid's field, except where points lie beyond an edge: there the
 * box goes on to the end of the points, so a crop is cut from the same estimate as the whole.
 * Working coordinates count pixels from near the points' median, so the unit and origin leave no
 * trace.
 */
final class Domain {
  /** Working coordinates stay within this distance of 0. */
  static final int REACH = 1 << 17;

  // Keeps whole and decimal coordinates off the borders of cells, where rounding would decide.
  private static final double ANCHOR_OFFSET = 0.381966;

  private static final double SLIVER = 0.005;

  final Grid grid;
  final int dimensions;

  /** The calibrated length of one working unit. */
  final double unit;

  final double[] low = new double[3];
  final double[] high = new double[3];
  final double[] pixel = {1, 1, 1};
  final double[] gridOrigin = new double[3];

  /** Whether mass may cross an edge of the grid. */
  final boolean cropped;

  private final double[] anchor = new double[3];

  Domain(Grid grid, Extent extent) {
    this.grid = grid;
    dimensions = grid.dimensions();
    double finest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      finest = Math.min(finest, grid.pixel(axis));
      longest = Math.max(longest, grid.end(axis) - grid.origin(axis));
    }
    unit = Math.max(finest, 2 * longest / REACH);
    boolean beyond = false;
    for (int axis = 0; axis < dimensions; axis++) {
      double middle = (grid.origin(axis) + grid.end(axis)) / 2;
      boolean near = Math.abs(extent.median[axis] - middle) < unit * REACH / 2;
      anchor[axis] = (near ? extent.median[axis] : middle) - ANCHOR_OFFSET * unit;
      pixel[axis] = grid.pixel(axis) / unit;
      gridOrigin[axis] = working(axis, grid.origin(axis));
      boolean before = grid.index(axis, extent.low[axis]) < 0;
      boolean after = grid.index(axis, extent.high[axis]) == grid.size(axis);
      double start = Math.min(grid.fieldStart(axis), extent.low[axis]);
      double end = Math.max(grid.fieldEnd(axis), extent.high[axis]);
      low[axis] = Math.max(-REACH, working(axis, start));
      high[axis] = Math.min(REACH, working(axis, end));
      beyond |= before || after;
    }
    cropped = beyond;
  }

  double working(int axis, double calibrated) {
    return (calibrated - anchor[axis]) / unit;
  }

  /** The working coordinate of a pixel's centre; 0 along the z of a plane. */
  float pixelCentre(int axis, int index) {
    return axis < dimensions ? (float) (gridOrigin[axis] + (index + 0.5) * pixel[axis]) : 0;
  }

  /**
   * The share of a row of pixels that lies within the walls. A sliver of the whole side counts as
   * within them, because a dim border would mislead more than so slight a loss of density.
   */
  float coverage(int axis, int index) {
    double from = gridOrigin[axis] + index * pixel[axis];
    double share =
        (Math.min(high[axis], from + pixel[axis]) - Math.max(low[axis], from)) / pixel[axis];
    return (1 - share) * pixel[axis] < SLIVER * side(axis) ? 1 : (float) Math.max(0, share);
  }

  boolean contains(PointSet points, int point) {
    for (int axis = 0; axis < dimensions; axis++) {
      double place = working(axis, points.get(point, axis));
      if (place < low[axis] || place > high[axis]) {
        return grid.contains(points, point);
      }
    }
    return true;
  }

  double side(int axis) {
    return high[axis] - low[axis];
  }

  double longestSide() {
    return Math.max(side(0), Math.max(side(1), side(2)));
  }

  double volume() {
    return side(0) * side(1) * (dimensions == 3 ? side(2) : 1);
  }

  double pixelVolume() {
    return pixel[0] * pixel[1] * pixel[2];
  }
}
