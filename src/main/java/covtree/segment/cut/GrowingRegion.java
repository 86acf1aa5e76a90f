package covtree.segment.cut;

import covtree.segment.features.FeatureSums;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.task.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cell with its pixels, while the tree grows. */
public final class GrowingRegion {
  public final TreeCell cell;
  public final PixelRuns runs;
  final FeatureSums sums;
  final double error;
  final long firstPixel;

  /** Whether the limits allow a cut. */
  boolean divisible;

  /** The pieces, once a cut has been worked out; empty if there is none. */
  @Nullable List<GrowingRegion> pieces;

  GrowingRegion(TreeCell cell, PixelRuns runs, FeatureSums sums) {
    this.cell = cell;
    this.runs = runs;
    this.sums = sums;
    error = sums.error();
    firstPixel = ((long) runs.row(0) << 32) | runs.from(0);
  }

  /** The region of all the pixels. */
  public static GrowingRegion root(PixelFeatures features, PixelRuns pixels, Workers workers) {
    return new GrowingRegion(new TreeCell(null), pixels, FeatureSums.of(features, pixels, workers));
  }

  public double variance() {
    return error / (double) runs.pixels();
  }
}
