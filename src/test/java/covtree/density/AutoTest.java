package covtree.density;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.density.points.PointData;
import covtree.geometry.PointSet;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method against ground truth, and against a blur that was tuned on that truth. */
class AutoTest {
  private static double[] auto(Truth truth, PointSet points, double[] frames) {
    PointData data = frames == null ? Truth.data(points) : Truth.data(points).withFrames(frames);
    return Truth.estimate(data, truth.grid(), DensitySettings.defaults(), Truth.WORKERS);
  }

  @ParameterizedTest
  @CsvSource({"2, 200, 1500", "3, 56, 1500", "2, 500, 160000"})
  void beatsTheBestBlurOnFilaments(int dimensions, int side, int count) {
    Truth truth = Truth.filaments(dimensions, side);
    PointSet points = truth.draw(count, 1);
    double ratio = truth.error(auto(truth, points, null)) / truth.bestBlurError(points);
    assertTrue(ratio <= 0.72, "error over the blur's: " + ratio);
  }

  @Test
  void keepsABrightSpotRoundAndItsBackgroundSmooth() {
    Truth truth = Truth.spots(128);
    PointSet points = truth.draw(5000, 2);
    double[] image = auto(truth, points, null);
    assertTrue(truth.error(image) < 0.8 * truth.bestBlurError(points));
    double background = 0.01 * points.size() / Arrays.stream(truth.values()).sum();
    for (int degrees = 0; degrees < 360; degrees += 5) {
      int x = (int) (30 + 14 * Math.cos(Math.toRadians(degrees)));
      int y = (int) (30 + 14 * Math.sin(Math.toRadians(degrees)));
      assertEquals(background, image[128 * y + x], 0.6 * background, "a spike at " + degrees);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 300, 3000})
  void findsNothingInNoise(int count) {
    Truth truth = Truth.flat(64);
    for (int seed = 0; seed < 3; seed++) {
      assertTrue(truth.error(auto(truth, truth.draw(count, seed), null)) <= 0.02);
    }
  }

  @Test
  void findsAFaintSourceInNoise() {
    Truth truth = Truth.of(2, 128, at -> Math.hypot(at[0] - 40, at[1] - 90) < 1 ? 18 : 1);
    PointSet points = truth.draw(8000, 3);
    double[] image = auto(truth, points, null);
    assertTrue(image[90 * 128 + 40] > 5 * Arrays.stream(image).average().orElseThrow());
  }

  @Test
  void keepsAnEvenMembraneEven() {
    Truth truth = Truth.of(3, 64, at -> Math.exp(-Math.pow(at[2] - 20 - 0.3 * at[0], 2)));
    double[] image = auto(truth, truth.draw(3000, 9), null);
    double[] projection = new double[64 * 64];
    IntStream.range(0, image.length).forEach(i -> projection[i % projection.length] += image[i]);
    assertTrue(Truth.flat(64).error(projection) < 0.03);
  }

  @Test
  void resolvesSourcesInWholePixelCoordinates() {
    Truth truth =
        Truth.of(
            2,
            40,
            at ->
                0.01
                    + Math.exp(
                        -Math.pow(Math.hypot(Math.abs(at[0] - 20.5) - 3, at[1] - 20.5) / 1.7, 2)));
    double[] centers =
        Arrays.stream(truth.draw(8000, 10).coordinates()).map(c -> Math.floor(c) + 0.5).toArray();
    double[] image = auto(truth, new PointSet(2, centers), null);
    assertTrue(image[20 * 40 + 20] < 0.3 * image[20 * 40 + 23], "the valley is filled in");
  }

  @Test
  void keepsTheStarsOfAWeightedCatalogue() {
    Truth truth = Truth.flat(64);
    PointSet points = truth.draw(1000, 11);
    double[] weights = IntStream.range(0, 1000).mapToDouble(i -> i < 3 ? 500 : 1).toArray();
    double[] image =
        Truth.estimate(
            Truth.data(points).withWeights(weights),
            truth.grid(),
            DensitySettings.defaults(),
            Truth.WORKERS);
    IntStream.range(0, 3).forEach(star -> assertTrue(image[truth.pixel(points, star)] > 80));
  }

  @Test
  void aHotPixelStaysInItsPlaceAndHarmsNothingElse() {
    Truth truth = Truth.filaments(2, 128);
    PointSet points = truth.draw(900, 8);
    double[] withPile = Arrays.copyOf(points.coordinates(), 20_000);
    Arrays.fill(withPile, 1800, withPile.length, 5.5);
    double[] image = auto(truth, new PointSet(2, withPile), null);
    double pile = 0;
    for (int i = 0; i < 49; i++) {
      pile += image[128 * (2 + i / 7) + 2 + i % 7];
      image[128 * (2 + i / 7) + 2 + i % 7] = 0;
    }
    assertEquals(9100, pile, 10);
    assertTrue(truth.error(image) < 0.8 * truth.bestBlurError(points));
  }

  @Test
  void takesBlinksForStructureOnlyWithoutFrames() {
    Truth truth = Truth.flat(128);
    PointSet molecules = truth.draw(1000, 4);
    Random random = new Random(4);
    double[] blinks = new double[4 * 2000];
    Arrays.setAll(blinks, i -> 0.99 * molecules.get(i / 8, i % 2) + 0.8 * random.nextDouble());
    double[] frames = IntStream.range(0, 4000).mapToDouble(i -> 2 * (i / 4) + i % 4).toArray();
    PointSet points = new PointSet(2, blinks);
    assertTrue(truth.error(auto(truth, points, frames)) <= 0.02);
    assertTrue(truth.error(auto(truth, points, null)) > 0.3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void aFewFramesHideNoStructure(int count) {
    Truth truth = Truth.filaments(2, 128);
    PointSet points = truth.draw(900, 5);
    double[] frames = IntStream.range(0, 900).mapToDouble(i -> i % count).toArray();
    assertTrue(truth.error(auto(truth, points, frames)) < truth.bestBlurError(points));
  }

  @ParameterizedTest
  @CsvSource({"4, 100", "20, 100", "600, 0.01"})
  void theSpacingOfFramesDoesNotMatter(int count, double spacing) {
    Truth truth = Truth.filaments(2, 64);
    PointSet points = truth.draw(600, 5);
    double[] frames = IntStream.range(0, 600).mapToDouble(i -> i % count).toArray();
    double[] spaced = Arrays.stream(frames).map(frame -> frame * spacing).toArray();
    assertArrayEquals(auto(truth, points, frames), auto(truth, points, spaced));
  }

  @Test
  void framesInShortBurstsHideNoStructure() {
    Truth truth = Truth.filaments(2, 128);
    PointSet points = truth.draw(900, 5);
    double[] frames = IntStream.range(0, 900).mapToDouble(i -> i % 24 * 500 + i % 5).toArray();
    assertTrue(truth.error(auto(truth, points, frames)) < truth.bestBlurError(points));
  }

  @Test
  void predictsOtherFramesBetterThanAnyBlur() {
    Truth truth = Truth.filaments(2, 200);
    PointSet molecules = truth.draw(600, 6);
    PointSet later = truth.draw(5000, 7);
    Random random = new Random(6);
    double[] blinks = new double[3 * 1200];
    Arrays.setAll(
        blinks, i -> Math.min(199.9, molecules.get(i / 6, i % 2) + 0.3 * random.nextDouble()));
    PointSet points = new PointSet(2, blinks);
    double[] frames = IntStream.range(0, 1800).asDoubleStream().toArray();
    double blur =
        IntStream.range(0, 8)
            .mapToDouble(i -> likelihood(truth, truth.blur(points, Math.pow(1.25, i)), later))
            .max()
            .orElseThrow();
    double gain = likelihood(truth, auto(truth, points, frames), later) - blur;
    assertTrue(gain >= 0.08, "nats a point: " + gain);
  }

  private static double likelihood(Truth truth, double[] image, PointSet points) {
    double mean = Arrays.stream(image).average().orElseThrow();
    return IntStream.range(0, points.size())
        .mapToDouble(point -> Math.log(0.99 * image[truth.pixel(points, point)] / mean + 0.01))
        .average()
        .orElseThrow();
  }
}
