package covtree.geometry;

/** Points in one flat array: x0, y0, x1, y1 and so on. The array is shared, not copied. */
public final class PointSet {
  private final int dimensions;
  private final double[] coordinates;

  public PointSet(int dimensions, double[] coordinates) {
    if (dimensions < 1 || coordinates.length % dimensions != 0) {
      throw new IllegalArgumentException(
          coordinates.length + " coordinates do not make points of " + dimensions + " dimensions.");
    }
    this.dimensions = dimensions;
    this.coordinates = coordinates;
  }

  public int dimensions() {
    return dimensions;
  }

  public int size() {
    return coordinates.length / dimensions;
  }

  public double get(int point, int axis) {
    return coordinates[point * dimensions + axis];
  }

  /** The backing array, which callers must not change. */
  public double[] coordinates() {
    return coordinates;
  }
}
