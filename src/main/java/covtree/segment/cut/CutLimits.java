package covtree.segment.cut;

/** When a region stays whole, and which cuts are allowed. */
public final class CutLimits {
  final int depth;
  final int minSize;
  final ToleranceScale tolerance;
  final double noiseVariance;
  final boolean keepConnected;

  /**
   * Holds limits that all apply together.
   *
   * @param depth the deepest level of the tree
   * @param minSize the fewest pixels in a region
   * @param noiseVariance a variance up to which a region stays whole, whatever the tolerance
   * @param keepConnected whether to shift a cut that would break a thin piece into several
   */
  public CutLimits(
      int depth,
      int minSize,
      ToleranceScale tolerance,
      double noiseVariance,
      boolean keepConnected) {
    this.depth = depth;
    this.minSize = minSize;
    this.tolerance = tolerance;
    this.noiseVariance = noiseVariance;
    this.keepConnected = keepConnected;
  }
}
