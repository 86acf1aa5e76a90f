package covtree.segment.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How a channel's noise grows with its intensity: a constant variance from the camera, plus one
 * from counting photons that is proportional to the intensity.
 */
final class NoiseCurve {
  // Enough classes of intensity to see a slope, each with enough patches for a steady median.
  private static final int CLASSES = 12;
  private static final int FEWEST_IN_CLASS = 8;

  private final double darkest;
  private final double variance;
  private final double slope;

  private NoiseCurve(double darkest, double variance, double slope) {
    this.darkest = darkest;
    this.variance = variance;
    this.slope = slope;
  }

  /** Fits the curve to patches without gaps, by medians, so that those on edges do not count. */
  static NoiseCurve fit(List<float[]> patches) {
    List<double[]> samples = new ArrayList<>();
    for (float[] patch : patches) {
      samples.add(new double[] {NoisePatches.mean(patch), NoisePatches.detailVariance(patch, 1)});
    }
    samples.sort(Comparator.comparingDouble(sample -> sample[0]));
    List<double[]> classes = classMedians(samples);
    if (classes.isEmpty() || classes.get(0)[1] == 0) {
      return new NoiseCurve(0, 1, 0);
    }
    // Edges and texture only ever add variance, so the lower slopes are the true ones.
    double[] first = classes.get(0);
    double middle = (first[0] + classes.get(classes.size() - 1)[0]) / 2;
    double[] slopes =
        classes.stream()
            .filter(other -> other[0] > middle)
            .mapToDouble(other -> (other[1] - first[1]) / (other[0] - first[0]))
            .sorted()
            .toArray();
    double slope = slopes.length == 0 ? 0 : Math.max(0, slopes[slopes.length / 3]);
    return new NoiseCurve(first[0], first[1], slope);
  }

  /**
   * The median intensity and variance in equal steps of intensity, joined where they are sparse.
   */
  private static List<double[]> classMedians(List<double[]> sorted) {
    List<double[]> medians = new ArrayList<>();
    int count = sorted.size();
    if (count < FEWEST_IN_CLASS) {
      return medians;
    }
    double step = (sorted.get(count - FEWEST_IN_CLASS)[0] - sorted.get(0)[0]) / CLASSES;
    for (int from = 0, to; from + FEWEST_IN_CLASS <= count; from = to) {
      to = from + FEWEST_IN_CLASS;
      while (to < count
          && to - from < Math.max(count / 4, 1)
          && sorted.get(to)[0] <= sorted.get(from)[0] + step) {
        to++;
      }
      double[] variances =
          sorted.subList(from, to).stream().mapToDouble(s -> s[1]).sorted().toArray();
      medians.add(new double[] {sorted.get((from + to) / 2)[0], variances[variances.length / 2]});
    }
    return medians;
  }

  /**
   * The k for which a stabilized value s above 0 stands for the intensity s + k s² above the
   * darkest.
   */
  double curvature() {
    return slope / variance / 4;
  }

  /**
   * The generalized Anscombe transform, after which the noise is the same at every intensity. Near
   * the darkest patches it keeps the intensity's scale, and below them it is linear.
   */
  double stabilize(double intensity) {
    double above = intensity - darkest;
    return above <= 0 || slope == 0
        ? above
        : 2 * above / (1 + Math.sqrt(1 + slope / variance * above));
  }
}
