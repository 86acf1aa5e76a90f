package covtree.density;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.density.points.PointData;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Deconvolution against the structure that the points were drawn from. */
class PrecisionTest {
  private static final int SIDE = 96;

  private static Truth band(double deviation) {
    return Truth.of(2, SIDE, at -> 0.001 + Math.exp(-Math.pow((at[1] - 48) / deviation, 2) / 2));
  }

  /** Errors of about 3 pixels, which differ from point to point. */
  private static PointData localize(Truth truth, int count) {
    Random random = new Random(5);
    double[] seen = truth.draw(count, 5).coordinates();
    double[] precisions = new double[seen.length];
    for (int i = 0; i < seen.length; i++) {
      precisions[i] = i % 2 == 0 ? 3 * Math.exp(0.3 * random.nextGaussian()) : precisions[i - 1];
      seen[i] = SIDE - Math.abs(SIDE - Math.abs(seen[i] + precisions[i] * random.nextGaussian()));
    }
    return PointData.of(2, seen).withPrecisions(precisions);
  }

  private static double[] auto(Truth truth, PointData points) {
    return Truth.estimate(points, truth.grid(), DensitySettings.defaults(), Truth.WORKERS);
  }

  @Test
  void aFilamentComesOutNearItsTrueWidthAndNoThinner() {
    Truth truth = band(1.5);
    PointData points = localize(truth, 1500);
    double[] image = auto(truth, points);
    double[] profile = new double[SIDE];
    IntStream.range(0, image.length).forEach(i -> profile[i / SIDE] += image[i]);
    double deviation = 1500 / Arrays.stream(profile).max().orElseThrow() / Math.sqrt(2 * Math.PI);
    assertTrue(
        deviation > 1.5 && deviation < 2.3,
        "the localizations have 3.5, and the image " + deviation);
    assertTrue(truth.error(image) < 0.6 * truth.error(auto(truth, points.withoutPrecisions())));
  }

  @Test
  void aThickEvenBandGetsNoBeads() {
    Truth truth = Truth.of(2, SIDE, at -> Math.abs(at[1] - 48) < 6 ? 1 : 0.001);
    double[] image = auto(truth, localize(truth, 2500));
    double mean = Arrays.stream(image, 48 * SIDE, 49 * SIDE).average().orElseThrow();
    Arrays.stream(image, 48 * SIDE, 49 * SIDE)
        .forEach(value -> assertEquals(mean, value, 0.25 * mean));
  }

  @Test
  void spotsBesideAFilamentPutNoBeadsOnIt() {
    Truth truth =
        Truth.of(
            2,
            SIDE,
            at -> {
              double corner = Math.hypot(Math.abs(at[0] % 48 - 24) - 5, Math.abs(at[1] - 70) - 5);
              double spots = 4 * Math.exp(-corner * corner / 2);
              return 0.001 + spots + Math.exp(-Math.pow(at[1] - 20.5, 2) / 2);
            });
    double[] image = auto(truth, localize(truth, 2400));
    double mean = Arrays.stream(image, 20 * SIDE, 21 * SIDE).average().orElseThrow();
    Arrays.stream(image, 20 * SIDE, 21 * SIDE)
        .forEach(value -> assertEquals(mean, value, 0.3 * mean));
    assertTrue(image[65 * SIDE + 19] > 5 * image[65 * SIDE + 24], "the spots are not resolved");
  }

  @Test
  void evenLabelingStaysFlat() {
    Truth truth = Truth.flat(SIDE);
    assertTrue(truth.error(auto(truth, localize(truth, 1000))) < 0.001);
  }
}
