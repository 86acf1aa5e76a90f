package covtree.density;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.density.DensitySettings.Method;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.search.ShapeSearch;
import covtree.tree.CovarianceTree;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixed estimators against their formulas, evaluated by brute force. */
class FormulaTest {
  private static final int SIDE = 120;
  private static final int K = 24;
  private static final Grid GRID = Truth.flat(SIDE).grid();

  /** Far enough from the walls that no kernel reaches them. */
  private static final PointSet POINTS =
      new PointSet(2, new Random(1).doubles(300, 35, 85).toArray());

  private static double spline(double distance, double radius) {
    double q = 2 * distance / radius;
    double height =
        q < 1 ? 1 - 1.5 * q * q + 0.75 * q * q * q : Math.pow(Math.max(0, 2 - q), 3) / 4;
    return height * 40 / (7 * Math.PI * radius * radius);
  }

  private static double[] distances(double x, double y) {
    return IntStream.range(0, POINTS.size())
        .mapToDouble(i -> Math.hypot(POINTS.get(i, 0) - x, POINTS.get(i, 1) - y))
        .toArray();
  }

  private static double kth(double[] distances) {
    return Arrays.stream(distances).sorted().skip(K - 1).findFirst().orElseThrow();
  }

  private static double[] euclidean(Method method) {
    DensitySettings settings = Truth.settings(method).withMahalanobis(false);
    return Truth.estimate(POINTS, GRID, settings);
  }

  @Test
  void scatterSpreadsEachPointToItsKthNeighbor() {
    double[] radii =
        IntStream.range(0, POINTS.size())
            .mapToDouble(i -> kth(distances(POINTS.get(i, 0), POINTS.get(i, 1))))
            .toArray();
    double[] expected = new double[SIDE * SIDE];
    for (int pixel = 0; pixel < expected.length; pixel++) {
      double[] distances = distances(pixel % SIDE + 0.5, pixel / SIDE + 0.5);
      expected[pixel] =
          IntStream.range(0, radii.length).mapToDouble(i -> spline(distances[i], radii[i])).sum();
    }
    assertArrayEquals(
        expected, euclidean(Method.SCATTER), 0.02 * Arrays.stream(expected).max().orElseThrow());
  }

  @Test
  void gatherSumsEachPixelsOwnNeighbors() {
    double[] image = euclidean(Method.GATHER);
    double[] ratios = new double[40 * 40];
    for (int i = 0; i < ratios.length; i++) {
      double[] distances = distances(40.5 + i % 40, 40.5 + i / 40);
      double radius = kth(distances);
      double sum = Arrays.stream(distances).map(distance -> spline(distance, radius)).sum();
      ratios[i] = image[(40 + i / 40) * SIDE + 40 + i % 40] / sum;
    }
    // It is rescaled to the points' mass, so only the ratio is fixed.
    Arrays.stream(ratios).forEach(ratio -> assertEquals(1, ratio / ratios[0], 0.002));
  }

  /** The B-spline on the ellipse that the search finds around a place, at another place. */
  private static DoubleBinaryOperator ellipseAround(ShapeSearch search, double x, double y) {
    search.search(new double[] {x, y});
    double major = search.semiAxis(0);
    double minor = search.semiAxis(1);
    double cos = search.axis(0, 0);
    double sin = search.axis(0, 1);
    return (u, v) -> {
      double along = ((u - x) * cos + (v - y) * sin) / major;
      double across = ((v - y) * cos - (u - x) * sin) / minor;
      return spline(Math.hypot(along, across), 1) / (major * minor);
    };
  }

  /** A slanted band, wide enough that the pixel does not limit its kernels. */
  private static PointSet band() {
    Random random = new Random(2);
    double[] coordinates = new double[120];
    for (int i = 0; i < coordinates.length; i += 2) {
      coordinates[i] = 40 + 40 * random.nextDouble();
      coordinates[i + 1] = 0.7 * coordinates[i] + 18 + 3 * random.nextGaussian();
    }
    return new PointSet(2, coordinates);
  }

  @Test
  void mahalanobisScatterSpreadsEachPointOverItsEllipse() {
    PointSet points = band();
    ShapeSearch search = new ShapeSearch(CovarianceTree.of(2, points.coordinates()), K, true);
    double[] expected = new double[SIDE * SIDE];
    for (int point = 0; point < points.size(); point++) {
      DoubleBinaryOperator kernel =
          ellipseAround(search, points.get(point, 0), points.get(point, 1));
      Arrays.setAll(
          expected, i -> expected[i] + kernel.applyAsDouble(i % SIDE + 0.5, i / SIDE + 0.5));
    }
    assertArrayEquals(
        expected,
        Truth.estimate(points, GRID, Truth.settings(Method.SCATTER)),
        0.03 * Arrays.stream(expected).max().orElseThrow());
  }

  @Test
  void mahalanobisGatherSumsOverEachPlacesEllipse() {
    PointSet points = band();
    ShapeSearch search = new ShapeSearch(CovarianceTree.of(2, points.coordinates()), K, true);
    DensityModel model =
        Truth.fit(Truth.data(points), GRID, Truth.settings(Method.GATHER), Truth.WORKERS);
    for (double x = 48; x < 72; x += 1.7) {
      double y = 0.7 * x + 18;
      DoubleBinaryOperator kernel = ellipseAround(search, x, y);
      double sum =
          IntStream.range(0, points.size())
              .mapToDouble(i -> kernel.applyAsDouble(points.get(i, 0), points.get(i, 1)))
              .sum();
      assertEquals(sum, model.at(x, y), 0.01 * sum);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 4, 9})
  void gaussianIsTheSumOfGaussians(double sigma) {
    DensitySettings settings = Truth.settings(Method.GAUSSIAN).withSigma(sigma);
    double variance = sigma * sigma + 1.0 / 12; // a pixel averages over its own width
    double[] expected = new double[SIDE * SIDE];
    Arrays.setAll(
        expected,
        pixel ->
            Arrays.stream(distances(pixel % SIDE + 0.5, pixel / SIDE + 0.5))
                .map(d -> Math.exp(-d * d / (2 * variance)) / (2 * Math.PI * variance))
                .sum());
    assertArrayEquals(
        expected,
        Truth.estimate(POINTS, GRID, settings),
        0.01 * Arrays.stream(expected).max().orElseThrow());
  }

  @Test
  void gaussianIsRoundInUnequalVoxels() {
    DensitySettings settings = Truth.settings(Method.GAUSSIAN).withSigma(6);
    Grid grid = new Grid(new double[3], new double[] {1, 2, 4}, new int[] {80, 40, 20});
    double[] image = Truth.estimate(new PointSet(3, new double[] {40, 40, 40}), grid, settings);
    for (int axis = 0, stride = 1; axis < 3; stride *= grid.size(axis++)) {
      double variance = 0;
      for (int i = 0; i < image.length; i++) {
        variance +=
            image[i] * Math.pow((i / stride % grid.size(axis) + 0.5) * grid.pixel(axis) - 40, 2);
      }
      assertEquals(36 + grid.pixel(axis) * grid.pixel(axis) / 12, variance, 0.2);
    }
  }

  @Test
  void histogramCountsExactly() {
    double[] expected = new double[SIDE * SIDE];
    IntStream.range(0, POINTS.size()).forEach(i -> expected[Truth.flat(SIDE).pixel(POINTS, i)]++);
    assertArrayEquals(expected, euclidean(Method.HISTOGRAM));
  }

  @ParameterizedTest
  @EnumSource(names = {"SCATTER", "GATHER"})
  void theMahalanobisMetricFollowsFilaments(Method method) {
    Truth truth = Truth.filaments(2, SIDE);
    PointSet points = truth.draw(600, 2);
    DensitySettings settings = Truth.settings(method);
    double shaped = truth.error(Truth.estimate(points, GRID, settings));
    settings = settings.withMahalanobis(false);
    assertTrue(shaped < truth.error(Truth.estimate(points, GRID, settings)));
  }
}
