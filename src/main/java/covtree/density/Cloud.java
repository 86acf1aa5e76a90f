package covtree.density;

import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Weighted points in working coordinates and in {@link MortonOrder}, whatever the rows' order. */
final class Cloud {
  final Domain domain;
  final int size;

  /** x, y and z of each point; z is 0 in a plane. */
  final float[] positions;

  final long[] keys;

  /** Each point's index in whatever this cloud was taken from. */
  final int[] sources;

  /** The sum of the weights. */
  final double mass;

  private final float @Nullable [] weights;

  private Cloud(
      Domain domain, float[] positions, long[] keys, int[] sources, float @Nullable [] weights) {
    this.domain = domain;
    this.size = keys.length;
    this.positions = positions;
    this.keys = keys;
    this.sources = sources;
    this.weights = weights;
    double sum = weights == null ? size : 0;
    for (int i = 0; weights != null && i < size; i++) {
      sum += weights[i];
    }
    mass = sum;
  }

  /** The chosen points, with their weights divided by {@code unitWeight}. */
  static Cloud of(
      Domain domain,
      PointSet points,
      int[] chosen,
      double @Nullable [] weights,
      double unitWeight,
      Workers workers) {
    float[][] buffers = new float[2][];
    workers.overlap(2, i -> buffers[i] = new float[3 * chosen.length]);
    float[] unsorted = buffers[0];
    Passes.each(
        chosen.length,
        workers,
        i -> {
          for (int axis = 0; axis < domain.dimensions; axis++) {
            unsorted[3 * i + axis] = (float) domain.working(axis, points.get(chosen[i], axis));
          }
        });
    MortonOrder sorted = new MortonOrder(domain.dimensions, unsorted, workers);
    float[] positions = gather(unsorted, sorted.order, buffers[1], workers);
    int[] sources = sorted.order;
    Passes.each(sources.length, workers, i -> sources[i] = chosen[sources[i]]);
    float[] scaled = null;
    if (weights != null) {
      float[] shares = new float[sources.length];
      Passes.each(
          sources.length, workers, i -> shares[i] = (float) (weights[sources[i]] / unitWeight));
      scaled = shares;
    }
    return new Cloud(domain, positions, sorted.keys, sources, scaled);
  }

  Cloud subset(IntPredicate kept, Workers workers) {
    int[] chosen = Passes.indices(size, workers, kept);
    return workers.combine(
        () -> gather(positions, chosen, new float[3 * chosen.length], workers),
        () -> keysAt(chosen, workers),
        (gathered, chosenKeys) ->
            new Cloud(domain, gathered, chosenKeys, chosen, weightsAt(chosen, workers)));
  }

  private long[] keysAt(int[] chosen, Workers workers) {
    long[] gathered = new long[chosen.length];
    Passes.each(chosen.length, workers, i -> gathered[i] = keys[chosen[i]]);
    return gathered;
  }

  private float @Nullable [] weightsAt(int[] chosen, Workers workers) {
    if (weights == null) {
      return null;
    }
    float[] gathered = new float[chosen.length];
    Passes.each(chosen.length, workers, i -> gathered[i] = weight(chosen[i]));
    return gathered;
  }

  /** The same points at other positions. */
  Cloud movedTo(float[] moved, Workers workers) {
    MortonOrder sorted = new MortonOrder(domain.dimensions, moved, workers);
    int[] movedSources = new int[size];
    Passes.each(size, workers, i -> movedSources[i] = sources[sorted.order[i]]);
    float[] gathered = gather(moved, sorted.order, new float[3 * size], workers);
    return new Cloud(domain, gathered, sorted.keys, movedSources, weightsAt(sorted.order, workers));
  }

  /** As {@link #subset}, with sources that still refer to what this cloud was taken from. */
  Cloud part(IntPredicate kept, Workers workers) {
    Cloud part = subset(kept, workers);
    Arrays.setAll(part.sources, i -> sources[part.sources[i]]);
    return part;
  }

  float weight(int point) {
    return weights == null ? 1 : weights[point];
  }

  /** Whether a point is at the same position as the one before it. */
  boolean repeats(int point) {
    return point > 0
        && positions[3 * point] == positions[3 * point - 3]
        && positions[3 * point + 1] == positions[3 * point - 2]
        && positions[3 * point + 2] == positions[3 * point - 1];
  }

  /** The weight of a point and of those that repeat it. */
  double weightFrom(int point) {
    double sum = weight(point);
    for (int next = point + 1; next < size && repeats(next); next++) {
      sum += weight(next);
    }
    return sum;
  }

  CovarianceTree tree(Workers workers) {
    return CovarianceTree.of(domain.dimensions, coordinates(positions, domain.dimensions), workers);
  }

  /** Positions as the covariance tree takes them. */
  static double[] coordinates(float[] positions, int dimensions) {
    double[] coordinates = new double[positions.length / 3 * dimensions];
    for (int i = 0; i < positions.length / 3; i++) {
      for (int axis = 0; axis < dimensions; axis++) {
        coordinates[i * dimensions + axis] = positions[3 * i + axis];
      }
    }
    return coordinates;
  }

  private static float[] gather(
      float[] positions, int[] chosen, float[] gathered, Workers workers) {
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
