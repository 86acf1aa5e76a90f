package covtree.density;

import covtree.search.ShapeSearch;
import covtree.tree.CovarianceTree;

/** The settings of one reconstruction. */
public final class Recipe {
  public Method method = Method.AUTO;

  /** For scatter and gather: the number of neighbours, and how they are found. */
  public int k = 1;

  public boolean mahalanobis = true;
  public boolean regularize = true;

  /** For the Gaussian: its calibrated deviation, or 0 to choose it from held-out points. */
  public double sigma;

  /** Whether to make orientation and anisotropy maps. */
  public boolean maps;

  /** Whether to measure the estimate at each point. */
  public boolean points;

  ShapeSearch search(CovarianceTree tree) {
    return mahalanobis ? new ShapeSearch(tree, k, regularize) : ShapeSearch.euclidean(tree, k);
  }
}
