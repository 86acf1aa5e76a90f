package covtree.segment.cut;

import covtree.segment.features.FeatureSums;
import covtree.segment.features.HotPixels;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.task.Workers;
import org.jspecify.annotations.Nullable;

/** The variance up to which a region is within tolerance. Hot pixels have no part in it. */
public final class ToleranceScale {
  private final double share;
  private final double imageVariance;
  private final boolean relativeToParent;

  /** Null if the image has no hot pixels. */
  private final @Nullable PixelFeatures cleaned;

  private ToleranceScale(
      double tolerance,
      double imageVariance,
      boolean relativeToParent,
      @Nullable PixelFeatures cleaned) {
    share = tolerance * tolerance;
    this.imageVariance = imageVariance;
    this.relativeToParent = relativeToParent;
    this.cleaned = cleaned;
  }

  /** Takes the largest standard deviation, as a share of the image's or of the parent's. */
  public static ToleranceScale of(
      PixelFeatures features,
      PixelRuns pixels,
      double tolerance,
      boolean relativeToParent,
      Workers workers) {
    if (tolerance == 0) {
      return new ToleranceScale(0, 0, false, null);
    }
    FeatureSums all = FeatureSums.of(features, pixels, workers);
    PixelFeatures cleaned = HotPixels.withoutDominant(features, pixels, all, workers);
    return cleaned == features
        ? new ToleranceScale(tolerance, all.variance(), relativeToParent, null)
        : new ToleranceScale(
            tolerance,
            FeatureSums.of(cleaned, pixels, workers).variance(),
            relativeToParent,
            cleaned);
  }

  /** The largest variance, relative to the whole image. */
  public double ofImage() {
    return share * imageVariance;
  }

  /** The largest variance for the pieces of a region. */
  double ofPiecesOf(GrowingRegion parent, Workers workers) {
    if (!relativeToParent) {
      return ofImage();
    }
    return share
        * (cleaned == null
            ? parent.variance()
            : FeatureSums.of(cleaned, parent.runs, workers).variance());
  }
}
