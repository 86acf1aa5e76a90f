package covtree.segment.cut;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tries every offset of a cut along one normal after another, and keeps the best cut so far. */
final class CutOffsetSearch {
  /**
   * The share of a region's error that an even cut is credited with. Without it, noise and texture
   * are shaved a sliver at a time, which takes quadratic time and uses up the regions. Tuned on ten
   * images of BSDS500.
   */
  private static final double EVENNESS = 0.05;

  private final PixelBlocks blocks;
  private final int minSize;
  private final double[] means;
  private final double[] before;
  // By how much the sums inside a cut exceed what the mean would give.
  private final double[] excess;
  // The blocks that can come first or last along a normal.
  private int[] ends = new int[0];
  private int endCount;
  private double[] bins = new double[0];
  private double count;
  private double fewest;
  private double credit;
  private double bestScore;
  private @Nullable HalfSpace best;

  CutOffsetSearch(PixelBlocks blocks, int minSize) {
    this.blocks = blocks;
    this.minSize = minSize;
    means = new double[blocks.stride];
    before = new double[blocks.stride];
    excess = new double[blocks.stride];
  }

  /** Starts on blocks that are a sample of the whole region. */
  void start(GrowingRegion region) {
    Arrays.fill(before, 0);
    Arrays.fill(means, 0);
    for (int c = 0; c < means.length; c++) {
      for (int i = 0; i < blocks.size; i++) {
        means[c] += blocks.values[i * means.length + c];
      }
    }
    count = means[0];
    Arrays.setAll(means, c -> means[c] / count);
    reset(region);
  }

  /** Starts on the pixels of a band across the region. Every cut has the other pixels inside it. */
  void start(GrowingRegion region, long otherPixels, long[] otherSums) {
    count = (double) region.runs.pixels();
    before[0] = (double) otherPixels;
    for (int c = 1; c < means.length; c++) {
      means[c] = region.sums.mean(c - 1);
      before[c] = (double) otherSums[c - 1];
    }
    reset(region);
  }

  private void reset(GrowingRegion region) {
    credit = 4 * EVENNESS * region.variance() / count;
    fewest = minSize * (count / (double) region.runs.pixels());
    ends = ends.length < blocks.size ? new int[blocks.x.length] : ends;
    endCount = blocks.findRowEnds(ends);
    bestScore = 0;
    best = null;
  }

  @Nullable HalfSpace best() {
    return best;
  }

  /** Tries offsets about {@code step} pixels apart, and says whether one is the best so far. */
  boolean improve(HalfSpace normal, double step) {
    int lowest = Integer.MAX_VALUE;
    int highest = Integer.MIN_VALUE;
    for (int i = 0; i < endCount; i++) {
      int position = position(normal, ends[i]);
      lowest = Math.min(lowest, position);
      highest = Math.max(highest, position);
    }
    double width = Math.max(step * normal.normalLength(), (highest - lowest) / (2.0 * blocks.size));
    int shift = Math.max(0, Math.getExponent(width * Math.sqrt(2)));
    int binCount = ((highest - lowest) >> shift) + 1;
    fillBins(normal, lowest, shift, binCount);
    int bin = scan(binCount);
    if (bin >= 0) {
      best = normal.at(lowest + ((bin + 1) << shift) - 1);
    }
    return bin >= 0;
  }

  private int position(HalfSpace normal, int block) {
    return normal.a * blocks.x[block] + normal.b * blocks.y[block] + normal.c * blocks.z[block];
  }

  private void fillBins(HalfSpace normal, int lowest, int shift, int binCount) {
    int stride = blocks.stride;
    if (bins.length < binCount * stride) {
      bins = new double[2 * binCount * stride];
    }
    double[] sums = bins;
    double[] values = blocks.values;
    Arrays.fill(sums, 0, binCount * stride, 0);
    // Gray and color are written out, because the JIT makes very short loops slow.
    for (int i = 0, from = 0; i < blocks.size; i++, from += stride) {
      int to = ((position(normal, i) - lowest) >> shift) * stride;
      sums[to] += values[from];
      sums[to + 1] += values[from + 1];
      if (stride == 4) {
        sums[to + 2] += values[from + 2];
        sums[to + 3] += values[from + 3];
      } else {
        for (int c = 2; c < stride; c++) {
          sums[to + c] += values[from + c];
        }
      }
    }
  }

  /** The bin after which a cut beats the best so far by most, or -1. */
  private int scan(int binCount) {
    int stride = blocks.stride;
    for (int c = 1; c < stride; c++) {
      excess[c] = before[c] - before[0] * means[c];
    }
    double inside = before[0];
    int bestBin = -1;
    for (int bin = 0, at = 0; bin < binCount; bin++, at += stride) {
      double pixels = bins[at];
      if (pixels == 0) {
        continue;
      }
      inside += pixels;
      double squares = advance(1, at, pixels);
      if (stride == 4) {
        squares += advance(2, at, pixels) + advance(3, at, pixels);
      } else {
        for (int c = 2; c < stride; c++) {
          squares += advance(c, at, pixels);
        }
      }
      if (inside >= fewest && count - inside >= fewest) {
        double product = inside * (count - inside);
        double score = squares * count / product + credit * product;
        if (score > bestScore) {
          bestScore = score;
          bestBin = bin;
        }
      }
    }
    return bestBin;
  }

  /** Takes a bin inside the cut, and returns the square of one channel's excess. */
  private double advance(int channel, int at, double pixels) {
    double sum = excess[channel] + (bins[at + channel] - pixels * means[channel]);
    excess[channel] = sum;
    return sum * sum;
  }
}
