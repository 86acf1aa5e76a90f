package covtree.search;

import covtree.tree.CovarianceTree;
import java.util.Arrays;

/**
 * Finds a query's k neighbours together with the ellipsoid that they form. It starts from the
 * Euclidean neighbours, then repeatedly takes their covariance as the metric and searches again.
 *
 * <p>The ellipsoid is centred on the query and passes through the k-th neighbour. The neighbours
 * are always the exact k nearest under its metric, which is scaled to keep volumes, so distances
 * are in the points' own unit. If all k lie on the query, every semi-axis is 0.
 *
 * <p>Each thread needs its own search. Results never depend on earlier queries.
 */
public final class ShapeSearch {
  private static final int REGULARIZED_ROUNDS = 8;
  private static final int PUBLISHED_ROUNDS = 100;

  /** Weights and variances below this share of their scale are rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Walk walk;
  private final boolean regularize;
  private final int dimensions;
  private final Shape shape;
  private final long[] fingerprints;
  private final double[] mean;
  private final double[] offset;
  private final double[] covariance;
  private int rounds;
  private boolean converged;

  /**
   * Prepares to find k neighbours, or every point if the tree has fewer.
   *
   * @param regularize false for the iteration as published, which also finds needles in noise
   */
  public ShapeSearch(CovarianceTree tree, int k, boolean regularize) {
    this(tree, k, regularize, regularize ? REGULARIZED_ROUNDS : PUBLISHED_ROUNDS);
  }

  private ShapeSearch(CovarianceTree tree, int k, boolean regularize, int mostRounds) {
    walk = new Walk(tree, k);
    this.regularize = regularize;
    dimensions = tree.dimensions();
    shape = new Shape(dimensions);
    fingerprints = new long[mostRounds];
    mean = new double[dimensions];
    offset = new double[dimensions];
    covariance = new double[dimensions * dimensions];
  }

  /** A search whose shape is always the Euclidean ball through the k-th neighbour. */
  public static ShapeSearch euclidean(CovarianceTree tree, int k) {
    return new ShapeSearch(tree, k, false, 1);
  }

  /** Finds the query's neighbours and their shape. */
  public void search(double[] query) {
    rounds = 0;
    walk.check(query);
    shape.makeRound();
    double limit = Double.MAX_VALUE;
    while (true) {
      walk.collect(query, shape.metric(), limit);
      walk.found.sort();
      if (finished() || !refit(query)) {
        return;
      }
      limit = 0;
      for (int i = 0; i < size(); i++) {
        int at = walk.found.positions[i] * dimensions;
        limit = Math.max(limit, shape.metric().squareDistance(walk.tree.coordinates, at, query));
      }
    }
  }

  private boolean finished() {
    long fingerprint = 0;
    for (int i = 0; i < size(); i++) {
      long mixed = (walk.found.positions[i] + 1L) * 0x9E3779B97F4A7C15L;
      fingerprint += (mixed ^ mixed >>> 32) * mixed;
    }
    fingerprints[rounds++] = fingerprint;
    for (int earlier = rounds - 2; earlier >= 0; earlier--) {
      if (fingerprints[earlier] == fingerprint) {
        converged = earlier == rounds - 2;
        return true;
      }
    }
    converged = fingerprints.length == 1;
    return rounds == fingerprints.length;
  }

  private boolean refit(double[] query) {
    int d = dimensions;
    Candidates found = walk.found;
    converged = true;
    if (found.limit == 0) {
      return false;
    }
    Arrays.fill(mean, 0);
    Arrays.fill(covariance, 0);
    double sum = 0;
    double squares = 0;
    for (int n = 0; n < size(); n++) {
      double weight = regularize ? 1 - found.distances[n] / found.limit : 1;
      sum += weight;
      squares += weight * weight;
      for (int i = 0; i < d; i++) {
        offset[i] = walk.tree.coordinates[found.positions[n] * d + i] - query[i];
        mean[i] += weight * offset[i];
        for (int j = 0; j <= i; j++) {
          covariance[i * d + j] += weight * offset[i] * offset[j];
        }
      }
    }
    if (sum < 1e-6) {
      return false;
    }
    double trace = 0;
    for (int i = 0; i < d; i++) {
      mean[i] /= sum;
      for (int j = 0; j <= i; j++) {
        covariance[i * d + j] = covariance[i * d + j] / sum - mean[i] * mean[j];
        covariance[j * d + i] = covariance[i * d + j];
      }
      trace += covariance[i * d + i];
    }
    if (trace <= NEGLIGIBLE * found.limit) {
      return false;
    }
    boolean wasRound = shape.isRound();
    if (regularize) {
      shape.fitRegularized(covariance, sum * sum / squares);
    } else {
      shape.fit(covariance);
    }
    return !(wasRound && shape.isRound());
  }

  /** How many neighbours a search finds: k, or the number of points if that is less. */
  public int size() {
    return walk.found.k;
  }

  /** The index of a neighbour among the points that the tree was built from. Rank 0 is nearest. */
  public int index(int rank) {
    NeighborSearch.checkRank(rank, size(), rounds > 0);
    return walk.tree.indices[walk.found.positions[rank]];
  }

  /** A neighbour's squared distance from the query, under the shape's metric. */
  public double squareDistance(int rank) {
    NeighborSearch.checkRank(rank, size(), rounds > 0);
    return walk.found.distances[rank];
  }

  /** The k-th neighbour's distance: the radius of a ball with the ellipsoid's volume. */
  public double radius() {
    return Math.sqrt(walk.found.limit);
  }

  /** The length of one of the ellipsoid's semi-axes. Axis 0 is the longest. */
  public double semiAxis(int axis) {
    return shape.length(axis) * radius();
  }

  /** One coordinate of an axis's unit vector. A ball's axes are the coordinate axes. */
  public double axis(int axis, int coordinate) {
    return shape.axis(axis, coordinate);
  }

  /** How many searches were made, counting the first, Euclidean one. */
  public int rounds() {
    return rounds;
  }

  /** Whether the neighbours stopped changing, rather than cycling or running out of rounds. */
  public boolean converged() {
    return converged;
  }
}
