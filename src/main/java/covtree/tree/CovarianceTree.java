package covtree.tree;

import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Locale;

/**
 * Marinho and Andreazza's covariance quadtree, in any dimension. Each node is cut through its
 * points' mean by the planes normal to their principal axes.
 *
 * <p>A tree is immutable and keeps its own copy of the points, so any number of threads may search
 * it. The same points give the same tree on any number of threads.
 */
public final class CovarianceTree {
  /** The largest magnitude of a coordinate. Beyond it, sums of squares could overflow. */
  public static final double LARGEST_COORDINATE = 1e100;

  /** It does not cut across thin sheets. Tuned for speed on the search benchmarks. */
  private static final AxisRule DEFAULT_RULE = AxisRule.ratio(0.5);

  final FlatTree flat;

  private CovarianceTree(FlatTree flat) {
    this.flat = flat;
  }

  /** Builds the tree of the points x0, y0, x1, y1 and so on, on the calling thread. */
  public static CovarianceTree of(int dimensions, double[] coordinates) {
    return of(dimensions, coordinates, DEFAULT_RULE);
  }

  /** Builds the tree with a given rule for intrinsic dimensionality. */
  public static CovarianceTree of(int dimensions, double[] coordinates, AxisRule rule) {
    return of(dimensions, coordinates, rule, new Workers(1, Progress.SILENT));
  }

  /** Builds the tree on a job's threads, with progress and cancellation. */
  public static CovarianceTree of(int dimensions, double[] coordinates, Workers workers) {
    return of(dimensions, coordinates, DEFAULT_RULE, workers);
  }

  private static CovarianceTree of(
      int dimensions, double[] coordinates, AxisRule rule, Workers workers) {
    if (dimensions < 1 || coordinates.length % dimensions != 0) {
      throw new InputException(
          coordinates.length + " coordinates do not make points of " + dimensions + " dimensions.");
    }
    int size = coordinates.length / dimensions;
    if (size == 0) {
      throw new InputException("A tree needs at least one point.");
    }
    Memory.require(
        bytesToBuild(dimensions, size),
        String.format(Locale.ROOT, "A tree of %,d points", size),
        "Use fewer points");
    for (int i = 0; i < coordinates.length; i++) {
      if (!(Math.abs(coordinates[i]) <= LARGEST_COORDINATE)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "Point %d has the coordinate %s. Coordinates must be numbers within 1e100 of 0.",
                i / dimensions,
                coordinates[i]));
      }
    }
    return new CovarianceTree(TreeBuilder.build(dimensions, coordinates, rule, workers));
  }

  /** An estimate of the memory that building a tree takes. The finished tree takes less. */
  public static double bytesToBuild(int dimensions, int size) {
    int projectionBytes = dimensions == 2 || dimensions == 3 ? 0 : 3 * (Double.BYTES + Float.BYTES);
    return size * (10.0 * dimensions + 16 + projectionBytes) + 40.0 * dimensions * dimensions;
  }

  public int dimensions() {
    return flat.dimensions;
  }

  /** The number of points. */
  public int size() {
    return flat.indices.length;
  }

  /**
   * The index of the point at a position, from 0 to {@code size() - 1}, in the tree's own order.
   * Close positions hold close points, so a batch of queries runs fastest in this order.
   */
  public int indexAt(int position) {
    return flat.indices[position];
  }

  /** Copies the coordinates of the point at a position in the tree's own order. */
  public void pointAt(int position, double[] point) {
    System.arraycopy(flat.coordinates, position * flat.dimensions, point, 0, flat.dimensions);
  }
}
