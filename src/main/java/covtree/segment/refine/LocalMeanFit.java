package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import java.util.Arrays;

/**
 * Compares a pixel with each region's mean nearby, so that uneven lighting does no harm. A border
 * then settles where the intensity is halfway between its two sides.
 */
final class LocalMeanFit extends PixelFit {
  // The means come from a square lattice around the pixel, in its slice: this many pixels apart,
  // and this many steps out. Tuned on simulated cells, as a trade of noise against time.
  private static final int SPACING = 3;
  private static final int STEPS = 2;

  private final float[] curvatures;
  private final float[] ownMeans;
  private final float[] otherMeans;

  /**
   * Takes for each channel the k for which a feature f above 0 stands for the intensity f + k f².
   */
  LocalMeanFit(PixelFeatures features, double noiseVariance, float[] curvatures) {
    super(features, noiseVariance);
    this.curvatures = curvatures;
    ownMeans = new float[features.channels];
    otherMeans = new float[features.channels];
  }

  @Override
  float gain(LabelWindow window, int at, int own, int other) {
    if (!measureMeans(window, at, own, other)) {
      return 0;
    }
    float contrast = 0;
    for (int c = 0; c < ownMeans.length; c++) {
      contrast += (otherMeans[c] - ownMeans[c]) * (otherMeans[c] - ownMeans[c]);
    }
    boolean blurred = blurs(window, at, contrast);
    float gain = 0;
    for (int c = 0; c < ownMeans.length; c++) {
      float from = ownMeans[c];
      float to = otherMeans[c];
      float value = value(window.row(at), window.x(at), c, blurred);
      // Halfway in the features is below halfway in intensity, and would enlarge bright objects.
      float way = intensity(to, c) - intensity(from, c);
      float share = way == 0 ? 0.5f : (intensity(value, c) - intensity(from, c)) / way;
      gain += (to - from) * (to - from) * (2 * share - 1);
    }
    return gain;
  }

  private float intensity(float feature, int channel) {
    return feature > 0 ? feature + curvatures[channel] * feature * feature : feature;
  }

  /** Returns whether both regions have pixels nearby. */
  private boolean measureMeans(LabelWindow window, int at, int own, int other) {
    Arrays.fill(ownMeans, 0);
    Arrays.fill(otherMeans, 0);
    int owns = 0;
    int others = 0;
    int column = at % window.side;
    int line = at / window.side % window.side;
    int row = window.row(at);
    int x = window.x(at);
    int left = -SPACING * Math.min(STEPS, column / SPACING);
    int right = Math.min(SPACING * STEPS, window.side - 1 - column);
    int bottom = Math.min(SPACING * STEPS, window.side - 1 - line);
    for (int dy = -SPACING * Math.min(STEPS, line / SPACING); dy <= bottom; dy += SPACING) {
      for (int dx = left; dx <= right; dx += SPACING) {
        int label = window.labels[at + dy * window.side + dx];
        if (label == own) {
          owns += add(ownMeans, row + dy, x + dx);
        } else if (label == other) {
          others += add(otherMeans, row + dy, x + dx);
        }
      }
    }
    // A thin region can slip through the lattice, but it lies beside the pixel.
    for (int i = 0; i < 4 && others == 0; i++) {
      int dx = i < 2 ? 2 * i - 1 : 0;
      int dy = i < 2 ? 0 : 2 * i - 5;
      others +=
          window.labels[at + dy * window.side + dx] == other
              ? add(otherMeans, row + dy, x + dx)
              : 0;
    }
    for (int c = 0; c < ownMeans.length; c++) {
      ownMeans[c] /= (float) owns;
      otherMeans[c] /= (float) others;
    }
    return others > 0;
  }

  private int add(float[] sums, int row, int x) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += (float) features.value(row, x, c);
    }
    return 1;
  }
}
