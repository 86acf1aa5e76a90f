package covtree.segment.refine;

import java.util.Arrays;

/**
 * How the intensity changes across the border between two regions, summed over the pairs of chords
 * that meet there. Side 0 is the region with the lower number, and changes count towards side 1.
 *
 * <pre>
 *                      ___...---   the difference is between the chords' means;
 *                     |            a chord's rise is from its middle to its end;
 *            ___...---'            the step is the difference less both rises
 * </pre>
 */
final class BorderProfile {
  /** Sums over chords of one kind of length. */
  static final class ChordSums {
    private final int channels;

    // For each channel the difference, then for each the rise on side 0, then that on side 1.
    private final float[] sums;

    private ChordSums(int channels) {
      this.channels = channels;
      sums = new float[3 * channels];
    }

    /** The sign is 1 if the line runs from side 0 to side 1, and otherwise -1. */
    void add(ChordFit first, ChordFit second, float sign) {
      for (int c = 0; c < channels; c++) {
        sums[c] += second.means[c] - first.means[c];
        sums[channels + c] += sign * first.rises[c];
        sums[2 * channels + c] += sign * second.rises[c];
      }
    }

    /** The length of the summed difference. */
    double difference() {
      return Math.sqrt(alongDifference(0));
    }

    /** The share of the difference that one side's rise explains; 0 if that side falls. */
    double riseShare(int side) {
      double rise = alongDifference(side + 1);
      return rise > 0 ? rise / alongDifference(0) : 0;
    }

    /** The share of the difference that is a step. */
    double stepShare() {
      return 1 - riseShare(0) - riseShare(1);
    }

    private double alongDifference(int part) {
      double product = 0;
      for (int c = 0; c < channels; c++) {
        product += (double) sums[c] * sums[part * channels + c];
      }
      return product;
    }
  }

  final int[] regions;

  /** Over chords that are cut short near the border, and over whole ones. */
  final ChordSums near;

  final ChordSums whole;

  /** The number of pairs of chords, and how many of them show a clear step on their own. */
  int length;

  int clearSteps;

  private final float[] gradients;
  private final float[] residualSquares = new float[2];
  private final int[] residuals = new int[2];

  BorderProfile(int low, int high, int channels) {
    regions = new int[] {low, high};
    near = new ChordSums(channels);
    whole = new ChordSums(channels);
    gradients = new float[channels];
  }

  /** Takes the change in one channel between the two pixels that touch. */
  void addGradient(int channel, float change) {
    gradients[channel] += change;
  }

  /** The mean change between the pixels that touch across the border. */
  double gradient() {
    double squares = 0;
    for (float sum : gradients) {
      squares += (double) sum * sum;
    }
    return Math.sqrt(squares) / length;
  }

  /** Adds the sums of another part of the same border. */
  BorderProfile add(BorderProfile other) {
    addAll(near.sums, other.near.sums);
    addAll(whole.sums, other.whole.sums);
    addAll(gradients, other.gradients);
    addAll(residualSquares, other.residualSquares);
    Arrays.setAll(residuals, side -> residuals[side] + other.residuals[side]);
    length += other.length;
    clearSteps += other.clearSteps;
    return this;
  }

  private static void addAll(float[] sums, float[] more) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += more[i];
    }
  }

  void addResiduals(int side, ChordFit chord) {
    residualSquares[side] += chord.residualSquares;
    residuals[side] += chord.residuals;
  }

  /** The variance of one side's pixels about their lines, in one channel: noise and texture. */
  double roughness(int side) {
    return (double) residualSquares[side] / Math.max(1, residuals[side]);
  }
}
