package covtree.segment.merge;

import covtree.segment.features.FeatureSums;
import java.util.function.BiPredicate;

/** Joins touching regions, the pair that adds the least squared error first (Ward's criterion). */
public final class WardMerger {
  // Both tuned for PSNR and achievable segmentation accuracy on ten images of BSDS500.
  private static final double SIZE_WEIGHT = 0.7;
  private static final double LARGEST_SIZE_FACTOR = 30;

  private final RegionGraph graph;
  private final double sizeCost;

  private WardMerger(RegionGraph graph, double sizeCost) {
    this.graph = graph;
    this.sizeCost = sizeCost;
  }

  /**
   * Merges regions that are too small, then down to the limit, and then those that are similar.
   *
   * @param limit the most regions to leave
   * @param variance the variance up to which regions count as similar
   */
  public static void merge(RegionGraph graph, int limit, double variance, int minSize) {
    double pixels = (double) graph.pixels();
    // The variance within the pieces, for each pixel of a region of the average final size.
    double sizeCost =
        SIZE_WEIGHT * graph.varianceWithin() * (Math.min(limit, graph.count()) / pixels);
    WardMerger merger = new WardMerger(graph, sizeCost);
    merger.mergeWhere(1, (a, b) -> Math.min(a.count(), b.count()) < minSize);
    merger.mergeWhere(limit, (a, b) -> true);
    merger.mergeWhere(1, (a, b) -> areSimilar(a, b, variance));
  }

  private void mergeWhere(int fewest, BiPredicate<FeatureSums, FeatureSums> allowed) {
    graph.mergeDownTo(
        fewest,
        (a, b, length) ->
            allowed.test(graph.sums(a), graph.sums(b))
                ? cost(graph.sums(a), graph.sums(b), length)
                : RegionGraph.FORBIDDEN);
  }

  /**
   * Ward's cost with two corrections, without which regions leak across faint edges. Growing large
   * costs extra, though never so much that it keeps equal regions apart. And a border that is short
   * for the regions' size counts against joining them.
   */
  private float cost(FeatureSums a, FeatureSums b, float borderLength) {
    double pixels = (double) (a.count() + b.count());
    double pair = (double) a.count() * (double) b.count() / pixels;
    double distance = a.squareDistance(b);
    double size = Math.min(LARGEST_SIZE_FACTOR * distance, sizeCost * pixels);
    return (float) (pair * (distance + size) * Math.sqrt(Math.sqrt(pair) / borderLength));
  }

  /** The means must be close too, or a large region would absorb any small object. */
  private static boolean areSimilar(FeatureSums a, FeatureSums b, double variance) {
    return a.squareDistance(b) <= 4 * variance
        && a.copy().add(b, 1).variance()
            <= Math.max(variance, Math.max(a.variance(), b.variance()));
  }
}
