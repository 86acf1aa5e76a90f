package covtree.segment.refine;

import covtree.segment.features.FeatureSums;

/** Decides from its profile whether a border is an edge, or only a slope, noise or texture. */
final class EdgeCriterion {
  // A border is an edge if its step is at least this share of the difference across it. Derived:
  // the share is 1 for a sharp edge, 0 on a slope, and 0.5 beside one pixel of intermediate value.
  private static final double STEP_SHARE = 0.6;

  // The rest are tuned on simulated cells and gradients, and by eye on photographs and micrographs.

  // A sliver, which has fewer pixels than this for each pixel of the border, needs a larger share.
  private static final double SLIVER_WIDTH = 2.5;
  private static final double SLIVER_STEP_SHARE = 0.8;
  // A peak or a pit hardly rises itself, and differs from its surroundings by this many deviations
  // of the noise. It needs a smaller share.
  private static final double PEAK_RISE_SHARE = 0.15;
  private static final double PEAK_HEIGHT = 2;
  private static final double PEAK_STEP_SHARE = 0.3;
  // The smallest step that is an edge, in deviations of the noise.
  private static final double LEAST_STEP = 0.5;
  // A border this long needs a step of one deviation of the texture beside it; a shorter one more.
  private static final double TEXTURE_LENGTH = 200;
  // In variances of the noise. Without a limit, each object that merged would make the next one do
  // so.
  private static final double MOST_TEXTURE = 4;
  // Steps up and down along one border cancel in its sums. So it is an edge if this share of it is
  // clear steps, unless the region is so small that it could be a grain of texture.
  private static final double CLEAR_PART = 0.4;
  private static final int LARGEST_GRAIN = 200;
  // A gap is at least this many pixels wide, and changes by fewer deviations of the noise in a
  // pixel.
  private static final int SHORTEST_GAP = 6;
  private static final double STEEPEST_GAP = 2;
  // A prominent region is at least this many pixels wide. Its background is this many times as
  // large, and their means differ by this many of the background's standard deviations.
  private static final double PROMINENT_WIDTH = 1.5;
  private static final int BACKGROUND_SIZE = 3;
  private static final double PROMINENCE = 3;

  private final int spacing;
  private final double noiseVariance;
  private final double strictness;

  /** Takes how many lines each measured one stands for, and a factor for squared steps. */
  EdgeCriterion(int spacing, double noiseVariance, double strictness) {
    this.spacing = spacing;
    this.noiseVariance = noiseVariance;
    this.strictness = strictness;
  }

  /** Takes the side that has the smaller region, and that region's number of pixels. */
  boolean isEdge(BorderProfile border, int smaller, double size) {
    if (border.clearSteps >= CLEAR_PART * border.length) {
      return size >= LARGEST_GRAIN || !isFaint(border, smaller);
    }
    return !isSlope(border, smaller, size) && !isFaint(border, smaller);
  }

  /**
   * Whether a border that is a small part of both outlines is surely no edge. Two regions can touch
   * where several edges meet, and there the chords are short and blurred.
   */
  boolean isOpenGap(BorderProfile border, int smaller, double size) {
    return spacing * border.length >= SHORTEST_GAP
        && border.gradient() < STEEPEST_GAP * Math.sqrt(strictness * noiseVariance)
        && !isEdge(border, smaller, size);
  }

  /**
   * Whether a region is a soft object on a wide background, like the core of a galaxy. No edge
   * surrounds it, but it lies far outside the background's range of values.
   */
  boolean isProminent(BorderProfile border, FeatureSums small, FeatureSums large) {
    return (double) small.count() > PROMINENT_WIDTH * spacing * border.length
        && large.count() > BACKGROUND_SIZE * small.count()
        && small.squareDistance(large) > strictness * PROMINENCE * PROMINENCE * large.variance();
  }

  private boolean isSlope(BorderProfile border, int smaller, double size) {
    if (isPeak(border, smaller)) {
      // Every blurred object has a slope around it. A peak is part of that slope only if the slope
      // goes on and on, as it does under uneven lighting.
      return border.near.stepShare() < STEP_SHARE && border.whole.stepShare() < PEAK_STEP_SHARE;
    }
    boolean sliver = size < SLIVER_WIDTH * spacing * border.length;
    return border.near.stepShare() < (sliver ? SLIVER_STEP_SHARE : STEP_SHARE);
  }

  private boolean isPeak(BorderProfile border, int smaller) {
    return border.near.riseShare(smaller) < PEAK_RISE_SHARE
        && border.whole.difference() / border.length
            > PEAK_HEIGHT * Math.sqrt(strictness * noiseVariance);
  }

  /** Whether the step is lost in the noise, or in the texture of the larger region. */
  private boolean isFaint(BorderProfile border, int smaller) {
    double share =
        isPeak(border, smaller)
            ? Math.max(border.near.stepShare(), border.whole.stepShare())
            : border.near.stepShare();
    double step = share * border.near.difference() / border.length;
    double texture =
        Math.min(MOST_TEXTURE * noiseVariance, border.roughness(1 - smaller) - noiseVariance);
    double least =
        Math.max(
            LEAST_STEP * LEAST_STEP * noiseVariance,
            TEXTURE_LENGTH * texture / ((double) spacing * border.length));
    return step * step < strictness * least;
  }
}
