package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import covtree.segment.features.RegionMemory;
import covtree.segment.merge.RunLengthLabels;

/** The mean features of each region. */
final class RegionMeans {
  private final int channels;

  // | region 0: channel 0, channel 1, ... | region 1: ... |
  private final float[] means;

  private RegionMeans(int channels, float[] means) {
    this.channels = channels;
    this.means = means;
  }

  static RegionMeans of(PixelFeatures features, RunLengthLabels runs, int regions) {
    int channels = features.channels;
    RegionMemory.require((40.0 + 12 * channels) * regions, "Smoothing the outlines");
    long[][] sums = new long[regions][channels];
    long[] counts = new long[regions];
    for (int row = 0; row < runs.rows(); row++) {
      for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
        features.addSums(row, runs.from[run], runs.to[run], sums[runs.label[run]]);
        counts[runs.label[run]] += runs.to[run] - runs.from[run];
      }
    }
    float[] means = new float[regions * channels];
    for (int i = 0; i < means.length; i++) {
      means[i] =
          (float) ((double) sums[i / channels][i % channels] / (double) counts[i / channels]);
    }
    return new RegionMeans(channels, means);
  }

  float get(int region, int channel) {
    return means[region * channels + channel];
  }

  /** Whether the middle region's mean lies on the way from the first one's to the last one's. */
  boolean areInOrder(int first, int middle, int last) {
    float product = 0;
    for (int c = 0; c < channels; c++) {
      product += (get(middle, c) - get(first, c)) * (get(last, c) - get(middle, c));
    }
    return product > 0;
  }
}
