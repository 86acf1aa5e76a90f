package consumer;

import covtree.search.Metric;
import covtree.search.NeighborSearch;
import covtree.tree.CovarianceTree;

/** Prints the point nearest the origin: in a circle, then in an ellipse that lies along x. */
public final class Nearest {
  public static void main(String[] arguments) {
    CovarianceTree tree = CovarianceTree.of(2, new double[] {3, 0, 0, 2, 9, 9});
    NeighborSearch search = new NeighborSearch(tree, 1);
    double[] origin = {0, 0};
    search.search(origin);
    int round = search.index(0);
    search.search(origin, Metric.mahalanobis(new double[] {16, 0, 0, 1}));
    System.out.println(round + " " + search.index(0));
  }
}
