package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;

/** Compares a pixel with the mean of each whole region, as a step of k-means does. */
final class RegionMeanFit extends PixelFit {
  private final RegionMeans means;

  RegionMeanFit(PixelFeatures features, double noiseVariance, RegionMeans means) {
    super(features, noiseVariance);
    this.means = means;
  }

  @Override
  float gain(LabelWindow window, int at, int own, int other) {
    int channels = features.channels;
    float contrast = 0;
    for (int c = 0; c < channels; c++) {
      float difference = means.get(other, c) - means.get(own, c);
      contrast += difference * difference;
    }
    boolean blurred = blurs(window, at, contrast);
    int row = window.row(at);
    int x = window.x(at);
    float gain = 0;
    for (int c = 0; c < channels; c++) {
      float from = means.get(own, c);
      float to = means.get(other, c);
      gain += (to - from) * (2 * value(row, x, c, blurred) - from - to);
    }
    return gain;
  }
}
