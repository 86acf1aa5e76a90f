package covtree.density.points;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.function.IntPredicate;

/**
 * Some of a table's points, in working coordinates and in {@link MortonOrder}, whatever the order
 * of the rows. Each knows its row, through which its other attributes are found.
 */
public final class PointCloud {
  /** Fewer separate positions are too few to hold any out, or to mark a field of view. */
  public static final int FEWEST_PLACES = 24;

  public final PointData data;
  public final WorkingDomain domain;
  public final int size;

  /** x, y and z of each point; z is 0 in a plane. */
  public final float[] positions;

  /** Each point's place along the Morton curve. */
  public final long[] keys;

  /** Each point's index in {@link #data}. */
  public final int[] rows;

  /** The weight in {@link #data} that counts as 1 here, so that no scale of weights is favored. */
  public final double unitWeight;

  /** The sum of the weights. */
  public final double mass;

  /** Empty if every point weighs 1. */
  private final float[] weights;

  private PointCloud(
      PointData data,
      WorkingDomain domain,
      double unitWeight,
      float[] positions,
      long[] keys,
      int[] rows) {
    this.data = data;
    this.domain = domain;
    this.unitWeight = unitWeight;
    this.positions = positions;
    this.keys = keys;
    this.rows = rows;
    size = rows.length;
    weights = new float[data.hasWeights() ? size : 0];
    double sum = data.hasWeights() ? 0 : size;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) (data.weight(rows[i]) / unitWeight);
      sum += weights[i];
    }
    mass = sum;
  }

  /** Those of the listed rows that have weight and lie in the domain. Their weights average 1. */
  public static PointCloud of(PointData data, int[] listed, WorkingDomain domain, Workers workers) {
    PointSet points = data.positions();
    int[] rows =
        Passes.indices(
            listed.length,
            workers,
            i -> data.weight(listed[i]) > 0 && domain.contains(points, listed[i]));
    Passes.each(rows.length, workers, i -> rows[i] = listed[rows[i]]);
    double total = Passes.sum(rows.length, workers, (from, to) -> weigh(data, rows, from, to));
    float[] unsorted = new float[3 * rows.length];
    Passes.each(
        rows.length,
        workers,
        i -> {
          for (int axis = 0; axis < domain.dimensions; axis++) {
            unsorted[3 * i + axis] = (float) domain.working(axis, points.get(rows[i], axis));
          }
        });
    return sorted(
        data, domain, rows.length == 0 ? 1 : total / rows.length, unsorted, rows, workers);
  }

  private static PointCloud sorted(
      PointData data,
      WorkingDomain domain,
      double unitWeight,
      float[] unsorted,
      int[] rows,
      Workers workers) {
    MortonOrder sorted = MortonOrder.of(domain.dimensions, unsorted, workers);
    int[] order = sorted.order;
    float[] positions = gather(unsorted, order, workers);
    Passes.each(order.length, workers, i -> order[i] = rows[order[i]]);
    return new PointCloud(data, domain, unitWeight, positions, sorted.keys, order);
  }

  /** The points that pass a test. */
  public PointCloud subset(IntPredicate kept, Workers workers) {
    return select(Passes.indices(size, workers, kept), workers);
  }

  /** The points at some ascending indices. */
  public PointCloud select(int[] chosen, Workers workers) {
    long[] chosenKeys = new long[chosen.length];
    int[] chosenRows = new int[chosen.length];
    Passes.run(
        chosen.length,
        workers,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            chosenKeys[i] = keys[chosen[i]];
            chosenRows[i] = rows[chosen[i]];
          }
        });
    return new PointCloud(
        data, domain, unitWeight, gather(positions, chosen, workers), chosenKeys, chosenRows);
  }

  /** The same points at other positions. */
  PointCloud movedTo(float[] moved, Workers workers) {
    return sorted(data, domain, unitWeight, moved, rows, workers);
  }

  public float weight(int point) {
    return weights.length == 0 ? 1 : weights[point];
  }

  public double frame(int point) {
    return data.frame(rows[point]);
  }

  /** The variance of a point's error along an axis, in working units. */
  double errorVariance(int point, int axis) {
    double deviation = data.precision(rows[point], axis) / domain.unit;
    return deviation * deviation;
  }

  /** Whether a point is at the same position as the one before it. */
  public boolean repeats(int point) {
    return point > 0
        && positions[3 * point] == positions[3 * point - 3]
        && positions[3 * point + 1] == positions[3 * point - 2]
        && positions[3 * point + 2] == positions[3 * point - 1];
  }

  /** The weight of a point and of those that repeat it. */
  public double weightFrom(int point) {
    double sum = weight(point);
    for (int next = point + 1; next < size && repeats(next); next++) {
      sum += weight(next);
    }
    return sum;
  }

  /** The weight, as {@link #data} has it, of the points that lie in a grid. */
  public double weightIn(Grid grid, Workers workers) {
    return Passes.sum(
        size,
        workers,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += grid.contains(data.positions(), rows[i]) ? data.weight(rows[i]) : 0;
          }
          return sum;
        });
  }

  public CovarianceTree tree(Workers workers) {
    return CovarianceTree.of(domain.dimensions, coordinates(positions, domain.dimensions), workers);
  }

  /** Positions as the covariance tree takes them. */
  public static double[] coordinates(float[] positions, int dimensions) {
    double[] coordinates = new double[positions.length / 3 * dimensions];
    for (int i = 0; i < positions.length / 3; i++) {
      for (int axis = 0; axis < dimensions; axis++) {
        coordinates[i * dimensions + axis] = positions[3 * i + axis];
      }
    }
    return coordinates;
  }

  private static double weigh(PointData data, int[] rows, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += data.weight(rows[i]);
    }
    return sum;
  }

  /** Some of a list of x, y, z triples. */
  public static float[] gather(float[] positions, int[] chosen, Workers workers) {
    float[] gathered = new float[3 * chosen.length];
    Passes.run(
        chosen.length,
        workers,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int at = 3 * chosen[i];
            gathered[3 * i] = positions[at];
            gathered[3 * i + 1] = positions[at + 1];
            gathered[3 * i + 2] = positions[at + 2];
          }
        });
    return gathered;
  }
}
