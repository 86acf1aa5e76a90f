package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;

/** A straight line through a few pixels of a chord. One object is reused for many chords. */
final class ChordFit {
  // The most pixels to read in each half of a chord. Chosen, not tuned: more would cost time.
  private static final int SAMPLES = 4;

  final float[] means;

  /** How much the line rises from the chord's middle to its end. */
  final float[] rises;

  /** The squared distances of the pixels from the line, and their degrees of freedom. */
  float residualSquares;

  int residuals;

  private final PixelFeatures features;
  private final int[][] labels;
  private int axis;
  private int length;

  ChordFit(PixelFeatures features, int[][] labels) {
    this.features = features;
    this.labels = labels;
    means = new float[features.channels];
    rises = new float[features.channels];
  }

  /** Makes the next chords run along x, y or z, which are the axes 0, 1 and 2. */
  void turnTo(int newAxis) {
    axis = newAxis;
    length = new int[] {features.width, features.height, features.depth}[axis];
  }

  /** Fits the pixels from start up to but not including end, on the line from that row and x. */
  void fit(int start, int end, int row, int x) {
    int size = end - start;
    residualSquares = 0;
    residuals = 0;
    if (size == 1) {
      fitOnePixel(start, row, x);
      return;
    }
    // The ends of a chord lie in the blur of any true edge.
    int trim = (size + 2) / 6;
    int half = (size - 2 * trim) / 2;
    int samples = Math.min(SAMPLES, half);
    for (int c = 0; c < means.length; c++) {
      int origin = value(start + trim, row, x, c);
      float sum = 0;
      float squares = 0;
      float moment = 0;
      float leverage = 0;
      for (int i = 0; i < samples; i++) {
        int inset = trim + (samples == half ? i : i * half / SAMPLES);
        float early = (float) (value(start + inset, row, x, c) - origin);
        float late = (float) (value(end - 1 - inset, row, x, c) - origin);
        float arm = 0.5f * (float) (size - 1 - 2 * inset);
        sum += early + late;
        squares += early * early + late * late;
        moment += arm * (late - early);
        leverage += 2 * arm * arm;
      }
      float mean = sum / (float) (2 * samples);
      float slope = moment / leverage;
      means[c] = (float) origin + mean;
      rises[c] = 0.5f * slope * (float) size;
      residualSquares += squares - mean * sum - slope * moment;
      residuals += 2 * samples - 2;
    }
  }

  /** One pixel has no slope of its own, so the pixels on either side give it one. */
  private void fitOnePixel(int at, int row, int x) {
    boolean between =
        at > 0 && at + 1 < length && hasRegion(at - 1, row, x) && hasRegion(at + 1, row, x);
    for (int c = 0; c < means.length; c++) {
      means[c] = (float) value(at, row, x, c);
      rises[c] = between ? (float) (value(at + 1, row, x, c) - value(at - 1, row, x, c)) / 4 : 0;
    }
  }

  private int rowAt(int position, int row) {
    return axis == 0 ? row : row + position * (axis == 1 ? 1 : features.height);
  }

  private boolean hasRegion(int position, int row, int x) {
    return labels[rowAt(position, row)][axis == 0 ? position : x] != LabelGrid.NONE;
  }

  int value(int position, int row, int x, int channel) {
    return features.value(rowAt(position, row), axis == 0 ? position : x, channel);
  }
}
