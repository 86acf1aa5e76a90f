package covtree.segment.cut;

import covtree.segment.features.PixelFeatures;
import covtree.task.Workers;
import java.util.Collections;
import java.util.List;

/**
 * A quick stand-in for the fitted cut, for leaves whose borders will be moved afterwards.
 *
 * <p>A region that is far larger than a leaf will be cut many times over, so it is simply halved
 * along each axis. A smaller one gets the best of a few fixed directions, on blocks of pixels.
 */
public final class RoughCutRule implements CutRule {
  private static final double HALF = Math.sqrt(0.5);
  private static final double[][] IN_PLANE = {
    {1, 0, 0}, {0, 1, 0}, {HALF, HALF, 0}, {HALF, -HALF, 0}
  };
  private static final double[] ACROSS_SLICES = {0, 0, 1};
  // Both chosen for speed, and checked for fit on simulated cells and BSDS500.
  private static final int FEWEST_BLOCKS = 24;
  private static final int LEAVES_IN_FITTED_REGION = 16;

  private final VoxelGeometry space;
  private final AxisCutRule halving;
  private final PixelBlocks blocks;
  private final CutOffsetSearch search;
  private final double largestFitted;

  /** Takes the number of pixels in a leaf of average size. */
  public RoughCutRule(PixelFeatures features, VoxelGeometry space, int minSize, double leafSize) {
    this.space = space;
    halving = new AxisCutRule(space, features.height);
    blocks = new PixelBlocks(features);
    search = new CutOffsetSearch(blocks, minSize);
    largestFitted = LEAVES_IN_FITTED_REGION * leafSize;
  }

  @Override
  public List<HalfSpace> planes(GrowingRegion region, Workers workers) {
    long pixels = region.runs.pixels();
    if ((double) pixels > largestFitted) {
      return halving.planes(region, workers);
    }
    int shift = 0;
    while (2 << shift <= PixelFeatures.LONGEST_SUM
        && pixels >> (space.dimensions * (shift + 1)) >= FEWEST_BLOCKS) {
      shift++;
    }
    if (shift == 0) {
      blocks.setPixels(region.runs);
    } else {
      blocks.setBlocks(region.runs, 0, region.runs.size(), shift);
    }
    search.start(region);
    for (double[] direction : IN_PLANE) {
      search.improve(space.normalTo(direction), 0.5 * (1 << shift));
    }
    if (space.dimensions == 3) {
      search.improve(space.normalTo(ACROSS_SLICES), 0.5 * (1 << shift));
    }
    HalfSpace best = search.best();
    return best == null ? Collections.emptyList() : Collections.singletonList(best);
  }
}
