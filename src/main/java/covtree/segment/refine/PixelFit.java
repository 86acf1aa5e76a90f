package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;

/** Says which of two regions a pixel fits better. One object serves one thread. */
abstract class PixelFit {
  // Below this squared contrast, in variances of the noise, one pixel says too little, and the mean
  // of the 3 x 3 around it is used. Tuned on simulated cells.
  private static final double FAINT = 64;

  final PixelFeatures features;
  private final float faintContrast;

  PixelFit(PixelFeatures features, double noiseVariance) {
    this.features = features;
    faintContrast = (float) (FAINT * noiseVariance);
  }

  /** By how much the pixel's squared error would fall if it left its region for another. */
  abstract float gain(LabelWindow window, int at, int own, int other);

  /** Whether to judge a pixel by its neighbors too, given the squared contrast of the regions. */
  final boolean blurs(LabelWindow window, int at, float contrast) {
    return contrast < faintContrast && window.isSurrounded(at);
  }

  final float value(int row, int x, int channel, boolean blurred) {
    if (!blurred) {
      return (float) features.value(row, x, channel);
    }
    int sum = 0;
    for (int near = row - 1; near <= row + 1; near++) {
      int[] totals = features.rows[near];
      sum +=
          totals[(x + 2) * features.channels + channel]
              - totals[(x - 1) * features.channels + channel];
    }
    return (float) sum / 9;
  }
}
