package covtree.segment.merge;

import covtree.segment.features.FeatureSums;

/**
 * Joins touching regions whose difference could be noise.
 *
 * <p>This lowers the piecewise constant Mumford-Shah energy. A border stays only if it explains
 * more squared error than noise would along a border of its length.
 */
public final class NoiseMerger {
  // In variances of the noise: what a border must explain for each pixel side of its length, and
  // in all. Estimated from the largest gains that noise gives, and checked on simulated cells and
  // on noise alone, gray and in color.
  private static final double PER_SIDE = 1.5;
  private static final double PER_BORDER = 30;
  // The same for a voxel face. Tuned on simulated balls.
  private static final double PER_FACE = 0.8;

  private NoiseMerger() {}

  /**
   * Joins each region that is too small to the neighbor with which it shares the longest border.
   */
  public static void absorbSmall(RegionGraph graph, int minSize) {
    graph.mergeDownTo(
        1,
        (a, b, length) ->
            Math.min(graph.sums(a).count(), graph.sums(b).count()) < minSize
                ? 1 / length
                : RegionGraph.FORBIDDEN);
  }

  /** Takes the variance of the noise in each channel, and the factor by which to be stricter. */
  public static void merge(
      RegionGraph graph, double noiseVariance, double strictness, int minSize) {
    double perSide = graph.isVolume() ? PER_FACE : PER_SIDE;
    graph.mergeDownTo(
        1,
        (first, second, length) -> {
          FeatureSums a = graph.sums(first);
          FeatureSums b = graph.sums(second);
          double explained = a.errorAddedBy(b) / (perSide * length + PER_BORDER);
          // Texture counts as noise, if both regions have it.
          double texture = Math.min(graph.variance(first), graph.variance(second)) / a.sums.length;
          double needed = Math.max(noiseVariance, texture) * strictness;
          return explained < needed || Math.min(a.count(), b.count()) < minSize
              ? (float) explained
              : RegionGraph.FORBIDDEN;
        });
  }
}
