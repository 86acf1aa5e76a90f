package covtree.density.render;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the top of a display range that shows a density's structure. */
public final class BrightPixels {
  /** Of the pixels above the mean, the share that may saturate: beads do, structure does not. */
  private static final double SATURATED = 0.01;

  private static final int MOST_SAMPLED = 1 << 15;

  private BrightPixels() {}

  /** One top for all these planes. An even density comes out mid-range, and an empty one gets 1. */
  public static double top(List<float[]> planes, Workers workers) {
    double sum = 0;
    double count = 0;
    for (float[] plane : planes) {
      double[] sums =
          Passes.sums(plane.length, 2, workers, (from, to) -> sumAndCount(plane, from, to));
      sum += sums[0];
      count += sums[1];
    }
    if (!(sum > 0)) {
      return 1;
    }
    double mean = sum / count;
    float[] sample = sampleAbove(planes, mean, workers);
    Arrays.sort(sample);
    return Math.max(
        2 * mean, sample.length == 0 ? 0 : sample[(int) ((1 - SATURATED) * sample.length)]);
  }

  private static double[] sumAndCount(float[] plane, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int at = from; at < to; at++) {
      if (!Float.isNaN(plane[at])) {
        sum += plane[at];
        count++;
      }
    }
    return new double[] {sum, count};
  }

  /** Every n-th of the pixels above the mean. */
  private static float[] sampleAbove(List<float[]> planes, double mean, Workers workers) {
    List<Piece> pieces = new ArrayList<>();
    for (float[] plane : planes) {
      pieces.addAll(
          Passes.collect(plane.length, workers, (from, to) -> new Piece(plane, from, to, mean)));
    }
    long[] before = new long[pieces.size() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      before[i + 1] = before[i] + pieces.get(i).above;
    }
    long stride = 1 + before[pieces.size()] / MOST_SAMPLED;
    float[] sample = new float[(int) (before[pieces.size()] / stride)];
    workers
        .silent()
        .forEach("", pieces.size(), i -> pieces.get(i).sample(before[i], stride, sample));
    return sample;
  }

  /** A run of one plane's pixels. */
  private static final class Piece {
    final int above;

    private final float[] plane;
    private final int from;
    private final int to;
    private final double mean;

    Piece(float[] plane, int from, int to, double mean) {
      this.plane = plane;
      this.from = from;
      this.to = to;
      this.mean = mean;
      int count = 0;
      for (int at = from; at < to; at++) {
        count += plane[at] > mean ? 1 : 0;
      }
      above = count;
    }

    /** Carries on the sample, after so many bright pixels in earlier pieces. */
    void sample(long before, long stride, float[] into) {
      int size = (int) (before / stride);
      long wait = stride - before % stride;
      for (int at = from; at < to; at++) {
        if (plane[at] > mean && --wait == 0) {
          into[size++] = plane[at];
          wait = stride;
        }
      }
    }
  }
}
