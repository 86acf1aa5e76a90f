package covtree.search;

import covtree.task.InputException;
import covtree.tree.CovarianceTree;
import covtree.tree.FlatTree;

/**
 * The descent through a tree that collects a query's candidates. Subclasses do the arithmetic of
 * one dimensionality, in local variables.
 *
 * <p>The first descent follows each node's own child, the one on the query's side of every cut. It
 * looks only at the cuts, because most nodes on it are never needed again. The rest are visited in
 * an {@link Order}.
 */
abstract class TreeTraversal {
  /** The order of visits. It changes no neighbor. */
  private enum Order {
    /** The limit falls soonest, which saves up to a fifth of the time. */
    NEAREST_FIRST,

    /**
     * Depth first: the own child, then the others in the order of their flips. That depends on the
     * query alone, so the k nearest are met in the same order whatever the limit.
     */
    FIXED
  }

  /**
   * On a higher stack, finding the nearest would cost more than it saves. A power of two. Tuned for
   * speed on the search benchmarks.
   */
  private static final int MOST_COMPARED = 64;

  /** Marks the link of an inner node on the first descent, whose count of cuts leaves room. */
  private static final long ON_FIRST_DESCENT = 1L << 30;

  /**
   * The points to prefetch on each side of the first leaf. Tuned for speed on the search
   * benchmarks.
   */
  private static final int FETCHED_BESIDE = FlatTree.LEAF_SIZE;

  final FlatTree tree;
  final CandidateList found;
  int nodesVisited;
  int candidatesInserted;

  /** The stack of nodes still to visit. */
  final long[] links;

  /** For each of those, a squared distance that none of its points is nearer than. */
  final double[] bounds;

  final CachePrefetcher prefetcher = new CachePrefetcher();

  TreeTraversal(FlatTree tree, CandidateList found) {
    this.tree = tree;
    this.found = found;
    links = new long[MOST_COMPARED + (tree.depth + 1) * FlatTree.MOST_CHILDREN];
    bounds = new double[links.length];
  }

  /**
   * Prepares to find k neighbors, or every point if the tree has fewer.
   *
   * @param sorted whether every search ends in {@link CandidateList#sort}
   */
  static TreeTraversal of(CovarianceTree tree, int k, boolean sorted) {
    if (k < 1) {
      throw new InputException("k must be at least 1, not " + k + ".");
    }
    FlatTree flat = FlatTree.of(tree);
    int size = Math.min(k, flat.indices.length);
    CandidateList found =
        sorted && size <= ShortCandidateList.LARGEST_K
            ? new ShortCandidateList(size, flat.indices)
            : new CandidateList(size, flat.indices);
    switch (flat.dimensions) {
      case 2:
        return new Traversal2D(flat, found);
      case 3:
        return new Traversal3D(flat, found);
      default:
        return new ProjectedTraversal(flat, found);
    }
  }

  /**
   * Follows the own children from the root to a leaf, and stacks every node on the way. An inner
   * node's bound is for its other children: the squared Euclidean distance to its nearest cut,
   * times a factor. Returns the stack's height.
   */
  abstract int descend(double[] query, double factor);

  /**
   * Pushes the children whose bounds are within the limit, and returns the stack's new height.
   *
   * @param firstFlips 0 for all the children, and 1 to leave out the own child
   */
  abstract int open(
      long link,
      int firstFlips,
      int height,
      double[] query,
      WhiteningTransform metric,
      double limit);

  /** Appends the points of a run that are within the limit to {@link #found}, now or later. */
  abstract void scan(int from, int to, double[] query, WhiteningTransform metric);

  /** Appends any points that {@link #scan} has put off. */
  void finish(double[] query, WhiteningTransform metric) {}

  final void check(double[] query) {
    if (query.length != tree.dimensions) {
      throw new InputException(
          "The query has " + query.length + " coordinates and the points " + tree.dimensions + ".");
    }
    for (double coordinate : query) {
      if (!(Math.abs(coordinate) <= CovarianceTree.LARGEST_COORDINATE)) {
        throw new InputException(
            "A query's coordinates must be numbers within 1e100 of 0, not " + coordinate + ".");
      }
    }
  }

  /**
   * A squared Euclidean distance that the k-th neighbor is very likely within, judged from the leaf
   * that {@link #descend} reached. {@link CandidateList#UNLIMITED} if there is no good guess.
   */
  double guessLimit() {
    return CandidateList.UNLIMITED;
  }

  /** Collects the k nearest points and perhaps more. Returns false if distances overflow. */
  final boolean collect(double[] query, WhiteningTransform metric) {
    nodesVisited = 0;
    candidatesInserted = 0;
    int height = descend(query, metric.leastPrecision);
    double guess = metric.euclidean ? guessLimit() : CandidateList.UNLIMITED;
    if (guess < CandidateList.UNLIMITED) {
      // So few nodes are within a guess that choosing the nearest costs more than it saves.
      if (visit(height, query, metric, guess, Order.FIXED, true)) {
        return true;
      }
      height = descend(query, metric.leastPrecision);
    }
    return visit(height, query, metric, CandidateList.UNLIMITED, Order.NEAREST_FIRST, true);
  }

  /**
   * Collects the k nearest points and perhaps more, in {@link Order#FIXED}, unless fewer than k are
   * within the limit.
   */
  final boolean collectInOrder(double[] query, WhiteningTransform metric, double limit) {
    nodesVisited = 0;
    candidatesInserted = 0;
    int height = descend(query, metric.leastPrecision);
    return visit(height, query, metric, limit, Order.FIXED, limit == CandidateList.UNLIMITED);
  }

  /**
   * Works off the stack of the first descent.
   *
   * @param fresh whether the query owes nothing to the last. Its leaves are then seldom in the
   *     cache, and its limit is far from final.
   */
  private boolean visit(
      int startingHeight,
      double[] query,
      WhiteningTransform metric,
      double startingLimit,
      Order order,
      boolean fresh) {
    found.clear(startingLimit);
    // For a limit that is close already, one histogram at the end is cheapest.
    long tightenAt = fresh ? found.k : 2L * found.k + 16;
    int height = startingHeight;
    boolean cold = fresh && tree.dimensions <= 3;
    if (cold) {
      fetchAround(links[height - 1]);
    }
    int visited = height - 1;
    for (int i = 0; i < visited; i++) {
      links[i] |= ON_FIRST_DESCENT;
    }
    int inserted = 0;
    double limit = startingLimit * metric.slack;
    while (height > 0) {
      if (order == Order.NEAREST_FIRST && height <= MOST_COMPARED) {
        height = raiseNearest(height, limit);
        if (height == 0) {
          break;
        }
      }
      long link = links[--height];
      if (bounds[height] > limit || FlatTree.count(link) == 0) {
        continue;
      }
      if (!FlatTree.isLeaf(link)) {
        int onPath = Long.bitCount(link & ON_FIRST_DESCENT);
        visited += 1 - onPath;
        height = open(link & ~ON_FIRST_DESCENT, onPath, height, query, metric, limit);
        continue;
      }
      visited++;
      int from = FlatTree.start(link);
      int size = FlatTree.count(link);
      // A larger leaf is one repeated position, whose first k indices win every tie.
      int to = from + (size > FlatTree.LEAF_SIZE ? Math.min(size, found.k) : size);
      if (cold) {
        prefetcher.run(tree.coordinates, from * tree.dimensions, to * tree.dimensions);
      }
      int before = found.count;
      scan(from, to, query, metric);
      inserted += found.count - before;
      if (found.count >= tightenAt) {
        found.tighten();
        limit = found.limit * metric.slack;
      }
    }
    int before = found.count;
    finish(query, metric);
    nodesVisited += visited;
    candidatesInserted += inserted + found.count - before;
    return found.count >= found.k;
  }

  /**
   * Drops the nodes beyond the limit, swaps the nearest to the top, and returns the stack's new
   * height. A heap would mispredict a branch at every step.
   */
  private int raiseNearest(int height, double limit) {
    int kept = 0;
    // The bits of a bound order it, and its last few give way to its place in the stack.
    long least = Long.MAX_VALUE;
    for (int i = 0; i < height; i++) {
      double bound = bounds[i];
      links[kept] = links[i];
      bounds[kept] = bound;
      least = Math.min(least, (Double.doubleToRawLongBits(bound) | (MOST_COMPARED - 1)) - kept);
      kept += CandidateList.within(bound, limit);
    }
    if (kept > 0) {
      swap(Math.min(kept - 1, (int) ~least & (MOST_COMPARED - 1)), kept - 1);
    }
    return kept;
  }

  private void swap(int nearest, int top) {
    long link = links[nearest];
    double bound = bounds[nearest];
    links[nearest] = links[top];
    bounds[nearest] = bounds[top];
    links[top] = link;
    bounds[top] = bound;
  }

  /** Fetches the first leaf, and those stored beside it, which are often needed next. */
  private void fetchAround(long leaf) {
    int size = tree.indices.length;
    int first = Math.min(FlatTree.start(leaf), size - 1);
    int from = Math.max(0, first - FETCHED_BESIDE);
    int to =
        Math.min(size, first + Math.min(FlatTree.count(leaf), FlatTree.LEAF_SIZE) + FETCHED_BESIDE);
    prefetcher.spread(tree.indices, first, Math.min(size - 1, first + FlatTree.LEAF_SIZE * 2 / 3));
    prefetcher.run(tree.coordinates, from * tree.dimensions, to * tree.dimensions);
  }

  /** Pushes a child if its bound is within the limit, and returns the stack's new height. */
  final int push(int height, double linkBits, double bound, double limit) {
    links[height] = Double.doubleToRawLongBits(linkBits);
    bounds[height] = bound;
    return height + CandidateList.within(bound, limit);
  }

  /** Twice the distance from an offset to the interval of that half-width, without a branch. */
  static double twiceGap(double offset, double halfWidth) {
    double gap = Math.abs(offset) - halfWidth;
    return gap + Math.abs(gap);
  }

  /** Stacks a node of the first descent, whose nearest cut is that far away, give or take. */
  final void stack(int height, long link, double distance, double tolerance, double factor) {
    double gap = twiceGap(distance, tolerance);
    links[height] = link;
    bounds[height] = 0.25 * gap * gap * factor;
  }

  /** The paper's step function, as one bit of a child's number. */
  static int side(double beyondCut) {
    return (int) (~Double.doubleToRawLongBits(beyondCut) >>> 63);
  }
}
