package covtree.benchmark;

import covtree.search.NeighborSearch;
import covtree.tree.CovarianceTree;
import java.util.IntSummaryStatistics;

/** Prints the paper's two cost measures against k, on as many points as the paper used. */
public final class SearchCosts {
  private static final int POINTS = 44_081;
  private static final int QUERIES = 10_000;

  private SearchCosts() {}

  /** Each line holds k, then the least, mean and greatest nodes visited and candidates inserted. */
  public static void main(String[] arguments) {
    CovarianceTree tree = CovarianceTree.of(2, Scene.FILAMENTS.points(POINTS));
    double[][] queries = Scene.FILAMENTS.queries();
    for (int k = 1; k <= 1024; k *= 2) {
      NeighborSearch search = new NeighborSearch(tree, k);
      IntSummaryStatistics nodes = new IntSummaryStatistics();
      IntSummaryStatistics candidates = new IntSummaryStatistics();
      for (int i = 0; i < QUERIES; i++) {
        search.search(queries[i]);
        nodes.accept(search.nodesVisited());
        candidates.accept(search.candidatesInserted());
      }
      System.out.println(k + " " + summary(nodes) + " " + summary(candidates));
    }
  }

  private static String summary(IntSummaryStatistics costs) {
    return costs.getMin() + " " + costs.getAverage() + " " + costs.getMax();
  }
}
