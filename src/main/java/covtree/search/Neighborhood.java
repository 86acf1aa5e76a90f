package covtree.search;

import java.util.stream.IntStream;

/** One query's neighbors and ellipsoid, kept after its search has moved on. Internal. */
public final class Neighborhood {
  private final double[] query;
  private final int[] indices;
  private final double[] tensor;

  /** Searches, and keeps the result. */
  public Neighborhood(ShapeSearch search, double[] query) {
    search.search(query);
    int d = query.length;
    this.query = query.clone();
    indices = IntStream.range(0, search.size()).map(search::index).toArray();
    tensor = new double[d * d];
    for (int axis = 0; axis < d; axis++) {
      double square = search.semiAxis(axis) * search.semiAxis(axis);
      for (int i = 0; i < d * d; i++) {
        tensor[i] += square * search.axis(axis, i / d) * search.axis(axis, i % d);
      }
    }
  }

  public double query(int axis) {
    return query[axis];
  }

  /** The neighbors, nearest first. */
  public int[] indices() {
    return indices.clone();
  }

  /** An entry of the tensor T whose ellipsoid is {@code v' inverse(T) v = 1} about the query. */
  public double tensor(int row, int column) {
    return tensor[row * query.length + column];
  }

  /** Whether the two ellipsoids' projections on the x-y plane are surely apart. */
  boolean isClearOf(Neighborhood other) {
    double x = other.query[0] - query[0];
    double y = other.query[1] - query[1];
    double apart = Math.hypot(x, y);
    return apart > 0 && apart > reach(x / apart, y / apart) + other.reach(x / apart, y / apart);
  }

  private double reach(double x, double y) {
    return Math.sqrt(
        Math.abs(tensor(0, 0) * x * x + 2 * tensor(0, 1) * x * y + tensor(1, 1) * y * y));
  }
}
