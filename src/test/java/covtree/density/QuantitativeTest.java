package covtree.density;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.density.DensitySettings.Method;
import covtree.density.points.Exposure;
import covtree.density.render.DensityImage;
import covtree.density.render.PointMeasures;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every method must keep, whatever the points. */
class QuantitativeTest {
  private static final Truth SCENE = Truth.filaments(2, 64);
  private static final PointSet POINTS = SCENE.draw(1200, 1);

  private static double[] whole(Method method) {
    return Truth.estimate(POINTS, SCENE.grid(), Truth.settings(method));
  }

  private static PointSet points(int dimensions, int count, IntToDoubleFunction coordinate) {
    return new PointSet(
        dimensions, IntStream.range(0, dimensions * count).mapToDouble(coordinate).toArray());
  }

  private static void assertClose(double[] expected, double[] actual, double share) {
    assertArrayEquals(expected, actual, share * Arrays.stream(expected).max().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void neitherThreadsNorTheOrderOfRowsChangeABit(Method method) {
    PointSet reversed = points(2, 1200, i -> POINTS.get(1199 - i / 2, i % 2));
    assertArrayEquals(
        whole(method),
        Truth.estimate(
            Truth.data(reversed),
            SCENE.grid(),
            Truth.settings(method),
            new Workers(5, Progress.SILENT)));
  }

  /** Large enough for every pass to have several pieces, and for fits to overlap. */
  @Test
  void threadsChangeNoBitOfALargeTableWithFramesAndWeights() {
    PointSet many = SCENE.draw(160_000, 2);
    double[] frames = new Random(3).ints(many.size(), 0, 5000).asDoubleStream().toArray();
    double[] weights = new Random(4).doubles(many.size()).toArray();
    DensitySettings settings = Truth.settings(Method.AUTO);
    IntFunction<double[]> on =
        threads -> {
          Workers workers = new Workers(threads, Progress.SILENT);
          return Truth.estimate(
              Truth.data(many).withFrames(frames).withWeights(weights),
              SCENE.grid(),
              settings,
              workers);
        };
    assertArrayEquals(on.apply(1), on.apply(5));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theUnitAndTheOriginChangeNothing(Method method) {
    PointSet moved = points(2, 1200, i -> 7e5 + 0.013 * POINTS.coordinates()[i]);
    Grid grid = new Grid(new double[] {7e5, 7e5}, new double[] {0.013, 0.013}, new int[] {64, 64});
    assertClose(whole(method), Truth.estimate(moved, grid, Truth.settings(method)), 1e-3);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aCropIsPartOfTheWhole(Method method) {
    Grid crop = new Grid(new double[] {20, 10}, new double[] {1, 1}, new int[] {30, 40});
    double[] whole = whole(method);
    double[] part =
        IntStream.range(0, 1200)
            .mapToDouble(i -> whole[(10 + i / 30) * 64 + 20 + i % 30])
            .toArray();
    assertClose(part, Truth.estimate(POINTS, crop, Truth.settings(method)), 0.05);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void edgesAndCornersDoNotDarken(Method method) {
    Random random = new Random(2);
    PointSet even =
        points(2, 1600, i -> (i % 2 == 0 ? i / 2 % 40 : i / 80) + 0.3 + 0.4 * random.nextDouble());
    DensitySettings settings = Truth.settings(method).withSigma(3);
    double[] image = Truth.estimate(even, Truth.flat(40).grid(), settings);
    assertEquals(1, Arrays.stream(image, 0, 40).average().orElseThrow(), 0.15);
    assertEquals(1, (image[0] + image[39] + image[1560] + image[1599]) / 4, 0.25);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SCATTER", "GAUSSIAN", "HISTOGRAM"})
  void theKernelsHoldTheMassBeforeTheImageIsRescaled(Method method) {
    DensityModel model =
        Truth.fit(Truth.data(POINTS), SCENE.grid(), Truth.settings(method), Truth.WORKERS);
    DensityImage image = DensityRenderer.render(model, SCENE.grid(), false, Truth.WORKERS);
    assertEquals(1200, Arrays.stream(Truth.pixels(image)).sum() / image.massCorrection, 3);
  }

  @Test
  void aSmallCropOfALargeTableIsAsNearTheTruthAsCountingAllows() {
    Truth truth = Truth.filaments(2, 500);
    Grid crop = new Grid(new double[] {0, 230}, new double[] {1, 1}, new int[] {50, 90});
    double[] image = Truth.estimate(truth.draw(200_000, 2), crop, Truth.settings(Method.AUTO));
    double scale = 200_000 / Arrays.stream(truth.values()).sum();
    double[] expected = new double[image.length];
    Arrays.setAll(expected, i -> scale * truth.values()[(230 + i / 50) * 500 + i % 50]);
    assertClose(expected, image, 0.25);
    assertEquals(1, Arrays.stream(image).sum() / Arrays.stream(expected).sum(), 0.04);
  }

  @Test
  void manyEvenPointsInAnOutlineAreFlatUpToItsRim() {
    Truth disc =
        Truth.of(
            2,
            100,
            at -> Math.hypot(at[0] - 50, at[1] - 50) < 35 + 9 * Math.sin(at[0] / 7) ? 1 : 0);
    float[][] shares = new float[1][disc.values().length];
    IntStream.range(0, shares[0].length).forEach(i -> shares[0][i] = (float) disc.values()[i]);
    DensityModel model =
        DensityFitter.on(
                Truth.data(disc.draw(12_000, 3)),
                disc.grid(),
                Exposure.EVEN.withWindow(disc.grid(), shares),
                Truth.WORKERS)
            .fit(IntStream.range(0, 12_000).toArray(), DensitySettings.defaults(), Truth.WORKERS);
    double level = 12_000 / Arrays.stream(disc.values()).sum();
    assertArrayEquals(
        Arrays.stream(disc.values()).map(inside -> inside > 0 ? level : Double.NaN).toArray(),
        Truth.pixels(DensityRenderer.render(model, disc.grid(), false, Truth.WORKERS)),
        1e-4);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void weightsAreMass(Method method) {
    double[] weights =
        IntStream.range(0, 1200).mapToDouble(i -> POINTS.get(i, 0) < 32 ? 500 : 100).toArray();
    double[] image =
        Truth.estimate(
            Truth.data(POINTS).withWeights(weights),
            SCENE.grid(),
            Truth.settings(method),
            Truth.WORKERS);
    double left =
        IntStream.range(0, image.length).filter(i -> i % 64 < 32).mapToDouble(i -> image[i]).sum();
    assertEquals(1, Arrays.stream(image).sum() / Arrays.stream(weights).sum(), 1e-5);
    assertEquals(1, left / Arrays.stream(weights).filter(weight -> weight == 500).sum(), 0.1);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void degeneratePointsKeepTheirMassAndPlace(Method method) {
    Random random = new Random(3);
    double[] along = random.doubles(600, 6, 18).toArray();
    PointSet[] cases = {
      points(2, 1, i -> 12.5),
      points(2, 3, i -> along[i]),
      points(2, 500, i -> 12.5),
      points(2, 500, i -> i < 500 ? 9.25 : 14.75),
      points(2, 200, i -> along[i / 2]),
      points(2, 200, i -> i % 2 == 0 ? along[i] : 12),
      points(3, 2, i -> 10 + i),
      points(3, 200, i -> along[i / 3]),
      points(3, 200, i -> i % 3 == 2 ? 12.5 : along[i]),
    };
    DensitySettings settings = Truth.settings(method).withSigma(1);
    for (PointSet points : cases) {
      Truth box = Truth.of(points.dimensions(), 24, place -> 1);
      DensityModel model = Truth.fit(Truth.data(points), box.grid(), settings, Truth.WORKERS);
      DensityImage drawn = DensityRenderer.render(model, box.grid(), true, Truth.WORKERS);
      PointMeasures measures = new PointMeasures(points.dimensions(), points.size());
      DensityRenderer.measure(model, drawn, measures, Truth.WORKERS);
      IntStream.range(0, points.size()).forEach(i -> assertTrue(measures.density[i] > 0));
      double[] image = Truth.pixels(drawn);
      assertTrue(Arrays.stream(image).allMatch(value -> value >= 0));
      assertEquals(1, Arrays.stream(image).sum() / points.size(), 1e-5);
      double atPoints =
          IntStream.range(0, points.size()).mapToDouble(i -> image[box.pixel(points, i)]).sum();
      assertTrue(
          atPoints > (double) points.size() * points.size() / image.length,
          "too faint at " + points.size() + " points in " + points.dimensions() + "D: " + atPoints);
    }
  }
}
