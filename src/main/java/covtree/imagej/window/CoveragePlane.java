package covtree.imagej.window;

import covtree.geometry.Grid;
import covtree.task.Workers;

/** One slice of a {@link Coverage}. */
interface CoveragePlane {
  /** The value at a place: 0 where no point could be seen. */
  double at(double x, double y);

  /** The mean value in each pixel of a grid's xy plane, row by row. */
  float[] averageOn(Grid grid, Workers workers);

  /** Widens x0, y0, x1, y1 to hold every place whose value is above 0. */
  void extend(double[] box);

  static void include(double[] box, double x, double y) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }

  /** A box that holds nothing yet. */
  static double[] emptyBox() {
    double far = Double.POSITIVE_INFINITY;
    return new double[] {far, far, -far, -far};
  }
}
