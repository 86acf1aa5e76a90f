package covtree.segment.noise;

import covtree.geometry.Raster;
import covtree.segment.features.HotPixels;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The noise of an image, and the features that have it scaled to one level everywhere. */
public final class ImageNoise {
  /** The standard deviation of the noise in each channel of the {@link #features}. */
  public static final int UNIT = 64;

  // Derived: the features have 24 bits.
  private static final int LARGEST = 1 << 23;
  // Derived: Gaussian noise exceeds its neighbors by this many deviations almost never.
  private static final double HOT = 6;
  // A low quantile is spoilt least by the patches that hold an edge. The second number is derived:
  // it is that quantile of the absolute value of a standard normal variable.
  private static final double QUANTILE = 0.25;
  private static final double NORMAL_QUANTILE = 0.3186;
  // The least noise, as a share of the image's standard deviation. Tuned by eye on photographs and
  // drawings, where the noise is far below anything that a person would call a difference.
  private static final double FLOOR = 0.07;

  private final Raster raster;
  private final NoiseCurve[] curves;
  private final double[] deviations;

  private ImageNoise(Raster raster) {
    this.raster = raster;
    curves = new NoiseCurve[raster.channels()];
    deviations = new double[raster.channels()];
  }

  /** Measures the noise of each channel. */
  public static ImageNoise measure(Raster raster, Workers workers) {
    ImageNoise noise = new ImageNoise(raster);
    List<List<float[]>> channels = new ArrayList<>();
    for (int c = 0; c < raster.channels(); c++) {
      channels.add(NoisePatches.of(raster, c, 1, workers));
    }
    for (int c = 0; c < raster.channels(); c++) {
      noise.measureChannel(c, channels.get(c));
    }
    if (raster.isRgb()) {
      noise.shareAmongColors(channels);
    }
    for (int c = 0; c < raster.channels() && raster.depth() > 1; c++) {
      noise.deviations[c] *= Math.sqrt(1 + 2 * noise.correlationOfSlices(c, workers));
    }
    Arrays.setAll(
        noise.deviations,
        c -> noise.deviations[c] > 0 ? noise.deviations[c] : FLOOR * noise.range(c));
    return noise;
  }

  /** From 0 to 1. Smoothing along z makes slices share their noise, so it averages out less. */
  private double correlationOfSlices(int channel, Workers workers) {
    double[] variances = new double[2];
    for (int i = 0; i < 2; i++) {
      List<float[]> patches = usable(withoutGaps(NoisePatches.of(raster, channel, i + 1, workers)));
      variances[i] =
          patches.isEmpty()
              ? 0
              : quantile(patches, patch -> NoisePatches.detailVariance(patch, 2), 0.5);
    }
    return variances[0] > 0 ? Math.max(0, Math.min(1, variances[1] / variances[0] / 2 - 1)) : 0;
  }

  /** Leaves the patches stabilized. */
  private void measureChannel(int channel, List<float[]> patches) {
    List<float[]> whole = withoutGaps(patches);
    List<float[]> usable = usable(whole);
    NoiseCurve curve = NoiseCurve.fit(usable);
    curves[channel] = curve;
    for (float[] patch : patches) {
      for (int i = 0; i < patch.length; i++) {
        patch[i] = (float) curve.stabilize(patch[i]);
      }
    }
    deviations[channel] = Math.max(deviation(usable), FLOOR * contrast(whole));
  }

  /**
   * Red, green and blue have one scale. Their noise is often correlated, as in a JPEG or a gray
   * picture, and then it is largest in their sum.
   */
  private void shareAmongColors(List<List<float[]>> channels) {
    List<float[]> sums = new ArrayList<>();
    for (int patch = 0; patch < channels.get(0).size(); patch++) {
      float[] sum = new float[NoisePatches.SIDE * NoisePatches.SIDE];
      for (List<float[]> channel : channels) {
        for (int i = 0; i < sum.length; i++) {
          sum[i] += channel.get(patch)[i];
        }
      }
      sums.add(sum);
    }
    double ofSum = deviation(usable(withoutGaps(sums))) / Math.sqrt(3);
    Arrays.fill(deviations, Math.max(ofSum, Arrays.stream(deviations).max().orElse(0)));
  }

  private static List<float[]> withoutGaps(List<float[]> patches) {
    List<float[]> whole = new ArrayList<>(patches);
    whole.removeIf(patch -> Double.isNaN(NoisePatches.mean(patch)));
    return whole;
  }

  /** Leaves out hot pixels, and saturated or padded parts, which say nothing of the noise. */
  private static List<float[]> usable(List<float[]> patches) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (float[] patch : patches) {
      for (float value : patch) {
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
      }
    }
    List<float[]> kept = new ArrayList<>();
    for (float[] patch : patches) {
      int clipped = 0;
      for (float value : patch) {
        clipped += value == lowest || value == highest ? 1 : 0;
      }
      if (clipped < patch.length && !hasHotPixel(patch)) {
        kept.add(patch);
      }
    }
    return kept;
  }

  /** Whether the highest or lowest value is far from the range of nearly all the others. */
  private static boolean hasHotPixel(float[] patch) {
    float[] sorted = patch.clone();
    Arrays.sort(sorted);
    int last = sorted.length - 1;
    float range = sorted[last - 3] - sorted[3];
    return range > 0 && sorted[last] - sorted[0] > HOT * range;
  }

  /**
   * The deviation of the white noise that would disturb a region's mean as much. Compression,
   * smoothing and interpolation hide noise from single pixels, so three scales are measured.
   */
  private static double deviation(List<float[]> patches) {
    if (patches.isEmpty()) {
      return 0;
    }
    double fine = quantile(patches, patch -> NoisePatches.detailVariance(patch, 1), 0.5);
    double middle = quantile(patches, patch -> NoisePatches.detailVariance(patch, 2), 0.5);
    double coarse =
        quantile(patches, patch -> Math.abs(NoisePatches.diagonalDetail(patch, 0, 0, 4)), QUANTILE);
    // Noise that is white at the two finer scales is white at the third too, and any excess there
    // is small objects. So the coarse scale may add at most the cube of what the middle one did.
    double most = fine > 0 ? middle * middle / (fine * Math.sqrt(fine)) : 0;
    return Math.max(Math.sqrt(Math.max(fine, middle)), Math.min(most, coarse / NORMAL_QUANTILE));
  }

  /** The standard deviation of the patches' medians, which no hot pixel changes. */
  private static double contrast(List<float[]> patches) {
    double sum = 0;
    double squares = 0;
    for (float[] patch : patches) {
      float[] sorted = patch.clone();
      Arrays.sort(sorted);
      double median = sorted[sorted.length / 2];
      sum += median;
      squares += median * median;
    }
    int count = Math.max(1, patches.size());
    return Math.sqrt(Math.max(0, squares / count - sum * sum / count / count));
  }

  private static double quantile(
      List<float[]> patches, ToDoubleFunction<float[]> measure, double share) {
    return patches.stream().mapToDouble(measure).sorted().toArray()[(int) (share * patches.size())];
  }

  /** Every channel, without its hot pixels and with noise of {@link #UNIT} at all intensities. */
  public PixelFeatures features(PixelRuns pixels, Workers workers) {
    int channels = raster.channels();
    // Most images hold whole numbers, and looking them up is quicker than a square root.
    int tableSize = (int) Math.min(raster.isRgb() ? 1 << 8 : 1 << 16, pixels.pixels() / 16);
    int[][] tables = new int[channels][];
    Arrays.setAll(
        tables,
        c -> IntStream.range(0, tableSize).map(value -> feature(c, (float) value)).toArray());
    PixelFeatures scaled =
        PixelFeatures.written(
            raster.width(),
            raster.height(),
            raster.depth(),
            channels,
            workers,
            () -> {
              float[] values = new float[raster.width()];
              return (row, totals) -> {
                for (int c = 0; c < channels; c++) {
                  raster.read(row, c, values);
                  int[] table = tables[c];
                  int total = 0;
                  for (int x = 0; x < values.length; x++) {
                    int whole = (int) values[x];
                    total +=
                        (float) whole == values[x] && whole >= 0 && whole < tableSize
                            ? table[whole]
                            : feature(c, values[x]);
                    totals[(x + 1) * channels + c] = total;
                  }
                }
              };
            });
    return HotPixels.without(scaled, pixels, HOT * UNIT, workers);
  }

  /** The feature of an intensity; 0 for NaN. */
  private int feature(int channel, float intensity) {
    int value =
        (int) Math.rint(curves[channel].stabilize(intensity) * (UNIT / deviations[channel]));
    return Math.max(-LARGEST, Math.min(LARGEST, value));
  }

  /** For each channel, the k for which a feature f above 0 stands for the intensity f + k f². */
  public float[] curvatures() {
    float[] curvatures = new float[curves.length];
    for (int c = 0; c < curves.length; c++) {
      curvatures[c] =
          Double.isFinite(deviations[c])
              ? (float) (curves[c].curvature() * deviations[c] / UNIT)
              : 0;
    }
    return curvatures;
  }

  /** A scale for a channel in which no noise could be measured; infinite if it is flat. */
  private double range(int channel) {
    float[] values = new float[raster.width()];
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < raster.rows(); row++) {
      raster.read(row, channel, values);
      for (float value : values) {
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
      }
    }
    return highest > lowest ? highest - lowest : Double.POSITIVE_INFINITY;
  }
}
