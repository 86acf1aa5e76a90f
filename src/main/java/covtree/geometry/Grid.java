package covtree.geometry;

import covtree.task.Checksum;
import java.util.Arrays;

/** Calibrated pixels or voxels. Pixel i covers [origin + i * pixel, origin + (i + 1) * pixel). */
public final class Grid {
  /**
   * In pixels. A point on the grid's border stays inside, however its unit was rounded. Chosen to
   * be far above that rounding.
   */
  private static final double BORDER_TOLERANCE = 1e-9;

  private final double[] origin;
  private final double[] pixel;
  private final int[] size;
  private final double[] field;

  public Grid(double[] origin, double[] pixel, int[] size) {
    this(origin, pixel, size, new double[0]);
  }

  /**
   * A grid that was rounded out to whole pixels from a field: its least corner, then its greatest.
   */
  public Grid(double[] origin, double[] pixel, int[] size, double[] field) {
    this.field = field.clone();
    this.origin = origin.clone();
    this.pixel = pixel.clone();
    this.size = size.clone();
  }

  public int dimensions() {
    return size.length;
  }

  public double origin(int axis) {
    return origin[axis];
  }

  public double end(int axis) {
    return origin[axis] + size[axis] * pixel[axis];
  }

  /** The least corner, then the greatest. */
  public double[] corners() {
    double[] corners = Arrays.copyOf(origin, 2 * size.length);
    for (int axis = 0; axis < size.length; axis++) {
      corners[size.length + axis] = end(axis);
    }
    return corners;
  }

  public double fieldStart(int axis) {
    return hasField(axis) ? Math.max(origin[axis], field[axis]) : origin[axis];
  }

  public double fieldEnd(int axis) {
    return hasField(axis) ? Math.min(end(axis), field[size.length + axis]) : end(axis);
  }

  /** A field that is thinner than a pixel holds a line or a plane, and marks no edge. */
  private boolean hasField(int axis) {
    return field.length > 0 && field[size.length + axis] - field[axis] > 1.001 * pixel[axis];
  }

  public double pixel(int axis) {
    return pixel[axis];
  }

  /** The number of pixels along an axis; 1 along the z of a plane. */
  public int size(int axis) {
    return axis < size.length ? size[axis] : 1;
  }

  /** One pixel's area or volume. */
  public double pixelVolume() {
    double volume = 1;
    for (double side : pixel) {
      volume *= side;
    }
    return volume;
  }

  /** The pixel that holds a coordinate: -1 before the grid, and its size after it. */
  public int index(int axis, double coordinate) {
    double place = (coordinate - origin[axis]) / pixel[axis];
    if (place < -BORDER_TOLERANCE) {
      return -1;
    }
    if (place > size[axis] + BORDER_TOLERANCE) {
      return size[axis];
    }
    return Math.min(size[axis] - 1, (int) (place + BORDER_TOLERANCE));
  }

  public void addTo(Checksum sum) {
    sum.add(origin);
    sum.add(pixel);
    sum.add(size);
    for (int axis = 0; axis < size.length; axis++) {
      sum.add(fieldStart(axis));
      sum.add(fieldEnd(axis));
    }
  }

  /** Whether a point lies in the grid or on its border. */
  public boolean contains(PointSet points, int point) {
    for (int axis = 0; axis < size.length; axis++) {
      int index = index(axis, points.get(point, axis));
      if (index < 0 || index == size[axis]) {
        return false;
      }
    }
    return true;
  }
}
