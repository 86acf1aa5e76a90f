package covtree.segment.cut;

/** When a region stays whole. */
public final class CutLimits {
  final int depth;
  final int minSize;
  final double tolerance;
  final boolean relativeToParent;

  /**
   * Holds limits that all apply together.
   *
   * @param depth the deepest level of the tree
   * @param minSize the fewest pixels in a region
   * @param tolerance the largest standard deviation, as a share of the image's or the parent's
   */
  public CutLimits(int depth, int minSize, double tolerance, boolean relativeToParent) {
    this.depth = depth;
    this.minSize = minSize;
    this.tolerance = tolerance;
    this.relativeToParent = relativeToParent;
  }
}
