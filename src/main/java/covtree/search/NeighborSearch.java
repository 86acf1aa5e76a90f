package covtree.search;

import covtree.task.InputException;
import covtree.tree.CovarianceTree;

/**
 * Finds a query's exact k nearest points, nearest first. Of two points at the same distance, the
 * one with the lower index comes first.
 *
 * <p>Each thread needs its own search, and they may share one tree. A search allocates nothing, and
 * its results last until the next.
 */
public final class NeighborSearch {
  private final TreeTraversal traversal;
  private final WhiteningTransform euclidean;
  private boolean searched;

  /** Prepares to find k neighbors, or every point if the tree has fewer. */
  public NeighborSearch(CovarianceTree tree, int k) {
    traversal = TreeTraversal.of(tree, k, true);
    euclidean = new WhiteningTransform(tree.dimensions());
  }

  /** Searches by Euclidean distance. */
  public void search(double[] query) {
    search(query, euclidean);
  }

  /** Searches by the metric's distance. */
  public void search(double[] query, Metric metric) {
    searched = false;
    if (metric.dimensions() != euclidean.dimensions) {
      throw new InputException(
          "The metric has "
              + metric.dimensions()
              + " dimensions and the points "
              + euclidean.dimensions
              + ".");
    }
    search(query, metric.whitening);
  }

  private void search(double[] query, WhiteningTransform metric) {
    searched = false;
    traversal.check(query);
    if (!traversal.collect(query, metric)) {
      throw new InputException("Distances overflow under this metric. Scale its tensor up.");
    }
    traversal.found.sort();
    searched = true;
  }

  /** How many neighbors a search finds: k, or the number of points if that is less. */
  public int size() {
    return traversal.found.k;
  }

  /** The index of a neighbor among the points that the tree was built from. Rank 0 is nearest. */
  public int index(int rank) {
    return traversal.tree.indices[position(rank)];
  }

  /** A neighbor's position in the tree's own order. */
  int position(int rank) {
    checkRank(rank, size(), searched);
    return traversal.found.ranking.positions[rank];
  }

  /** A neighbor's squared distance from the query, under the metric of the search. */
  public double squareDistance(int rank) {
    checkRank(rank, size(), searched);
    return traversal.found.ranking.distances[rank];
  }

  /** The paper's first cost: how many inner nodes and leaves the last search entered. */
  public int nodesVisited() {
    return traversal.nodesVisited;
  }

  /** The paper's second cost: how many points the last search put on its list, even briefly. */
  public int candidatesInserted() {
    return traversal.candidatesInserted;
  }

  static void checkRank(int rank, int size, boolean searched) {
    if (!searched) {
      throw new IllegalStateException("There are no neighbors before a search.");
    }
    if (rank < 0 || rank >= size) {
      throw new IndexOutOfBoundsException("Rank " + rank + " of " + size + " neighbors.");
    }
  }
}
