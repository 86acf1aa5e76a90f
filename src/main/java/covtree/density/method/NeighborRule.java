package covtree.density.method;

import covtree.density.points.PointCloud;
import covtree.search.ShapeSearch;
import covtree.tree.CovarianceTree;

/** How many neighbors give a kernel its size, and whether they give it a shape too. */
public final class NeighborRule {
  private final int k;
  final boolean mahalanobis;
  private final boolean regularize;

  public NeighborRule(int k, boolean mahalanobis, boolean regularize) {
    this.k = k;
    this.mahalanobis = mahalanobis;
    this.regularize = regularize;
  }

  /** The rule that gives kernels of the same size among a share of the points. */
  NeighborRule forShare(double share) {
    return new NeighborRule((int) Math.max(2, Math.round(k * share)), mahalanobis, regularize);
  }

  ShapeSearch search(CovarianceTree tree) {
    return mahalanobis ? new ShapeSearch(tree, k, regularize) : ShapeSearch.euclidean(tree, k);
  }

  /** How many searches make a piece of work. */
  int grain() {
    return Math.max(1, Math.min(512, (1 << 16) / k));
  }

  /** New notes, which say so if the cloud is too small for the rule. */
  FitNotes notes(PointCloud cloud) {
    FitNotes notes = new FitNotes();
    if (k > cloud.size) {
      notes.add(
          "k is %d, but there are only %d points, so each kernel uses them all.", k, cloud.size);
    }
    return notes;
  }
}
