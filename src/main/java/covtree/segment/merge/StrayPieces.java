package covtree.segment.merge;

/**
 * Makes every leaf one connected piece, where pixels that share a corner count as connected.
 *
 * <p>A leaf is convex, but the pixels in a sharp tip can lie apart, and a selection or NaN can cut
 * it in two. Its largest piece keeps its label. Any other is a stray piece: it becomes a region if
 * the limits allow, and otherwise joins the neighbor that it is most like.
 */
public final class StrayPieces {
  private StrayPieces() {}

  /** Takes the most regions to leave, and the fewest pixels for a stray piece to stay apart. */
  public static void merge(RegionGraph graph, int limit, int minSize) {
    graph.mergeDownTo(
        1,
        (a, b, length) ->
            (graph.isStray(a) && graph.sums(a).count() < minSize)
                    || (graph.isStray(b) && graph.sums(b).count() < minSize)
                ? addedError(graph, a, b)
                : RegionGraph.FORBIDDEN);
    graph.mergeDownTo(
        limit,
        (a, b, length) ->
            graph.isStray(a) || graph.isStray(b) ? addedError(graph, a, b) : RegionGraph.FORBIDDEN);
    // An island that was part of a leaf needs a label, which two other regions must give up.
    graph.mergeDownTo(limit, (a, b, length) -> addedError(graph, a, b));
  }

  private static float addedError(RegionGraph graph, int a, int b) {
    return (float) graph.sums(a).errorAddedBy(graph.sums(b));
  }
}
