package covtree.search;

import covtree.tree.CovarianceTree;

/**
 * Finds a query's k neighbors together with the ellipsoid that they form. It starts from the
 * Euclidean neighbors, then repeatedly takes their covariance as the metric and searches again.
 *
 * <p>The ellipsoid is centered on the query and passes through the k-th neighbor. The neighbors are
 * always the exact k nearest under its metric, which is scaled to keep volumes, so distances are in
 * the points' own unit. If all k lie on the query, every semi-axis is 0.
 *
 * <p>Each thread needs its own search. Results never depend on earlier queries.
 */
public final class ShapeSearch {
  /** The most rounds of each form. Both are chosen to bound the time, not tuned. */
  private static final int REGULARIZED_ROUNDS = 8;

  private static final int PUBLISHED_ROUNDS = 100;

  /**
   * The previous query's radius is a useful first limit for a query within four radii of it. This
   * is the square of that four. It affects only speed, and is chosen, not tuned.
   */
  private static final double NEARBY = 16;

  private final TreeTraversal traversal;
  private final CandidateList found;
  private final boolean regularize;
  private final EllipsoidShape shape;
  private final NeighborMoments moments;
  private final long[] fingerprints;

  /**
   * Widens a guessed limit. The k-th distance varies by about 1 / sqrt(k) of itself, and the rest
   * of the formula is tuned. A wrong guess costs only a second search.
   */
  private final double margin;

  private final double[] previousQuery;
  private double previousBall;
  private int rounds;
  private boolean converged;
  private boolean sorted;

  /**
   * Prepares to find k neighbors, or every point if the tree has fewer.
   *
   * @param regularize false for the iteration as published, which also finds needles in noise
   */
  public ShapeSearch(CovarianceTree tree, int k, boolean regularize) {
    this(tree, k, regularize, regularize ? REGULARIZED_ROUNDS : PUBLISHED_ROUNDS);
  }

  private ShapeSearch(CovarianceTree tree, int k, boolean regularize, int mostRounds) {
    traversal = TreeTraversal.of(tree, k, false);
    found = traversal.found;
    this.regularize = regularize;
    shape = new EllipsoidShape(tree.dimensions());
    moments = new NeighborMoments(traversal.tree);
    fingerprints = new long[mostRounds];
    margin = 1.05 + 1.5 / Math.sqrt(found.k);
    previousQuery = new double[tree.dimensions()];
  }

  /** A search whose shape is always the Euclidean ball through the k-th neighbor. */
  public static ShapeSearch euclidean(CovarianceTree tree, int k) {
    return new ShapeSearch(tree, k, false, 1);
  }

  /** Finds the query's neighbors and their shape. */
  public void search(double[] query) {
    rounds = 0;
    sorted = false;
    traversal.check(query);
    shape.makeRound();
    boolean nearby = shape.metric().squareDistance(previousQuery, 0, query) < NEARBY * previousBall;
    select(query, nearby ? margin * margin * previousBall : CandidateList.UNLIMITED);
    previousBall = found.limit;
    System.arraycopy(query, 0, previousQuery, 0, query.length);
    while (!finished() && refit(query)) {
      select(query, margin * found.limit);
    }
  }

  /** Finds the exact k nearest under the present shape. The guessed limit only saves time. */
  private void select(double[] query, double guess) {
    if (!collect(query, guess) && !collect(query, 2 * guess)) {
      collect(query, CandidateList.UNLIMITED);
    }
    found.trim();
  }

  /** The neighbors' moments are summed as they are met, so their order must be fixed. */
  private boolean collect(double[] query, double limit) {
    return traversal.collectInOrder(query, shape.metric(), limit);
  }

  /** Counts a round, and says whether its neighbors repeat an earlier round's or it is the last. */
  private boolean finished() {
    converged = true;
    rounds++;
    if (fingerprints.length == 1) {
      return true;
    }
    long fingerprint = 0;
    for (int i = 0; i < found.k; i++) {
      long mixed = (found.positions[i] + 1L) * 0x9E3779B97F4A7C15L;
      fingerprint += (mixed ^ (mixed >>> 32)) * mixed;
    }
    fingerprints[rounds - 1] = fingerprint;
    for (int earlier = rounds - 2; earlier >= 0; earlier--) {
      if (fingerprints[earlier] == fingerprint) {
        converged = earlier == rounds - 2;
        return true;
      }
    }
    converged = rounds < fingerprints.length;
    return !converged;
  }

  /** Fits the shape to the neighbors, and says whether it changed. */
  private boolean refit(double[] query) {
    if (!moments.measure(found, query, regularize)) {
      return false;
    }
    boolean wasRound = shape.isRound();
    if (regularize) {
      shape.fitRegularized(moments.covariance, moments.effectivePoints());
    } else {
      shape.fit(moments.covariance);
    }
    return !(wasRound && shape.isRound());
  }

  /** The neighbors in order. Callers that want only the ellipsoid never pay for the sort. */
  private CandidateRanking ranking(int rank) {
    NeighborSearch.checkRank(rank, size(), rounds > 0);
    if (!sorted) {
      found.sort();
      sorted = true;
    }
    return found.ranking;
  }

  /** How many neighbors a search finds: k, or the number of points if that is less. */
  public int size() {
    return found.k;
  }

  /** The index of a neighbor among the points that the tree was built from. Rank 0 is nearest. */
  public int index(int rank) {
    return traversal.tree.indices[ranking(rank).positions[rank]];
  }

  /** A neighbor's squared distance from the query, under the shape's metric. */
  public double squareDistance(int rank) {
    return ranking(rank).distances[rank];
  }

  /** The k-th neighbor's distance: the radius of a ball with the ellipsoid's volume. */
  public double radius() {
    return Math.sqrt(found.limit);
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

  /** Whether the neighbors stopped changing, rather than cycling or running out of rounds. */
  public boolean converged() {
    return converged;
  }
}
