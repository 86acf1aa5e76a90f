package covtree.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.tree.AxisRule;
import covtree.tree.CovarianceTree;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;

/** Every kind of search against brute force, on awkward points in 1 to 32 dimensions. */
class ExactnessTest {
  record Case(RandomCloud.Kind kind, int d, int size, int k, double origin, long seed) {
    RandomCloud cloud() {
      return RandomCloud.of(kind, d, size, origin, new Random(seed));
    }

    CovarianceTree tree(RandomCloud cloud) {
      AxisRule[] rules = {AxisRule.spacing(), AxisRule.ratio(0.5), AxisRule.ratio(0)};
      return CovarianceTree.of(d, cloud.coordinates(), rules[Math.floorMod(seed, 3)]);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            Arbitraries.of(RandomCloud.Kind.class),
            Arbitraries.oneOf(
                Arbitraries.of(2, 3),
                Arbitraries.of(1, 2, 3, 4, 32),
                Arbitraries.integers()
                    .between(1, 32)
                    .withDistribution(RandomDistribution.uniform())),
            Arbitraries.of(1, 2, 3, 49, 200, 700, 1500, 2500),
            Arbitraries.of(1, 2, 3, 8, 33, 200, 1500),
            Arbitraries.of(0.0, 1e6, -3e12),
            Arbitraries.longs())
        .as(Case::new);
  }

  @Property(tries = 400, seed = "1")
  void euclideanNeighborsAreExact(@ForAll("cases") Case c) {
    RandomCloud cloud = c.cloud();
    NeighborSearch search = new NeighborSearch(c.tree(cloud), c.k);
    Random random = new Random(c.seed);
    for (int i = 0; i < 8; i++) {
      double[] query = cloud.query(random);
      search.search(query);
      assertFinds(search, cloud, c.k, p -> cloud.squareDistance(p, query));
    }
  }

  /** A small k sorts by the first digits of the distances, and in the plane guesses its limit. */
  @Property(tries = 24, seed = "7")
  void aFewNeighborsAreExactAmongNearTiesAndUnevenDensities(@ForAll long seed) {
    Random random = new Random(seed);
    double jitter = Math.pow(10, -random.nextInt(8));
    double[] c = new double[2 * 400];
    for (int p = 0; p < c.length / 2; p++) {
      double spacing = p % 20 < 10 ? 1 : 5;
      c[2 * p] = spacing * (p % 20) + jitter * random.nextDouble();
      c[2 * p + 1] = spacing * Math.floorDiv(p, 20) + jitter * random.nextDouble();
    }
    RandomCloud cloud = new RandomCloud(2, c);
    CovarianceTree tree = CovarianceTree.of(2, c);
    for (int k = 1; k <= ShortCandidateList.LARGEST_K + 1; k++) {
      NeighborSearch search = new NeighborSearch(tree, k);
      for (int i = 0; i < 6; i++) {
        double[] query = cloud.query(random);
        search.search(query);
        assertFinds(search, cloud, k, p -> cloud.squareDistance(p, query));
      }
    }
  }

  @Property(tries = 400, seed = "2")
  void mahalanobisNeighborsAreExact(@ForAll("cases") Case c) {
    RandomCloud cloud = c.cloud();
    NeighborSearch search = new NeighborSearch(c.tree(cloud), c.k);
    Random random = new Random(c.seed);
    for (double ratio : new double[] {1, 2, 4, 10, 100, 1000}) {
      double[] query = cloud.query(random);
      Metric metric = Metric.mahalanobis(RandomCloud.covariance(c.d, ratio, random));
      search.search(query, metric);
      assertFinds(search, cloud, c.k, p -> metric.squareDistance(cloud.point(p), query));
    }
  }

  @Property(tries = 150, seed = "4")
  void aMetricsScaleLosesNoNeighbors(@ForAll("cases") Case c) {
    RandomCloud cloud = c.cloud();
    NeighborSearch search = new NeighborSearch(c.tree(cloud), c.k);
    Random random = new Random(c.seed);
    for (double scale : new double[] {1e-190, 1e-40, 1e40, 1e190}) {
      double[] query = cloud.query(random);
      double[] tensor = RandomCloud.covariance(c.d, 4, random);
      Metric metric = Metric.mahalanobis(Arrays.stream(tensor).map(x -> x * scale).toArray());
      search.search(query, metric);
      assertFinds(search, cloud, c.k, p -> metric.squareDistance(cloud.point(p), query));
    }
  }

  /** The coordinates are exact, but their projections are off by as much as the points' spacing. */
  @Property(tries = 10, seed = "5")
  void roundedProjectionsLoseNoNeighbors(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCloud cloud = RandomCloud.of(RandomCloud.Kind.LINE, 5, 700, 0x1p52, random);
    NeighborSearch search = new NeighborSearch(CovarianceTree.of(5, cloud.coordinates()), 33);
    Metric metric = Metric.mahalanobis(RandomCloud.covariance(5, 1.1, random));
    for (int i = 0; i < 30; i++) {
      double[] query = cloud.query(random);
      search.search(query, metric);
      assertFinds(search, cloud, 33, p -> metric.squareDistance(cloud.point(p), query));
    }
  }

  /** Two clusters are so far apart that floats cannot tell one's points from each other. */
  @Property(tries = 30, seed = "6")
  void projectionsKeptAsFloatsLoseNoNeighbors(@ForAll long seed) {
    Random random = new Random(seed);
    double[] coordinates = random.doubles(4 * 300).toArray();
    double far = Math.pow(10, 5 + 3 * random.nextDouble());
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] += i < 4 * 150 ? far : 0;
    }
    RandomCloud cloud = new RandomCloud(4, coordinates);
    NeighborSearch search = new NeighborSearch(CovarianceTree.of(4, coordinates), 8);
    Metric metric = Metric.mahalanobis(RandomCloud.covariance(4, 1.1, random));
    for (int p = 0; p < 300; p += 10) {
      double[] query = cloud.point(p);
      search.search(query, metric);
      assertFinds(search, cloud, 8, other -> metric.squareDistance(cloud.point(other), query));
    }
  }

  @Property(tries = 300, seed = "3")
  void aShapeHoldsItsNeighborsAndNoOthers(@ForAll("cases") Case c, @ForAll boolean regularize) {
    RandomCloud cloud = c.cloud();
    ShapeSearch search = new ShapeSearch(c.tree(cloud), c.k, regularize);
    Random random = new Random(c.seed);
    for (int i = 0; i < (c.d > 3 ? 1 : 6); i++) {
      double[] query = cloud.query(random);
      search.search(query);
      IntToDoubleFunction distance = p -> distanceUnder(search, cloud.point(p), query);
      int[] expected = cloud.nearest(c.k, distance);
      assertEquals(expected.length, search.size());
      assertEquals(
          search.size(), IntStream.range(0, search.size()).map(search::index).distinct().count());
      for (int rank = 0; rank < expected.length; rank++) {
        double best = distance.applyAsDouble(expected[rank]);
        assertEquals(best, distance.applyAsDouble(search.index(rank)), 1e-8 * best);
        assertEquals(best, search.squareDistance(rank), 1e-8 * best);
      }
      assertEquals(Math.sqrt(search.squareDistance(search.size() - 1)), search.radius());
      assertTrue(search.semiAxis(0) <= (regularize ? 16.001 : 1000.1) * search.semiAxis(c.d - 1));
    }
  }

  private static double distanceUnder(ShapeSearch shape, double[] point, double[] query) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double along = 0;
      for (int i = 0; i < point.length; i++) {
        along += (point[i] - query[i]) * shape.axis(axis, i);
      }
      along *= shape.radius() == 0 ? 1 : shape.radius() / shape.semiAxis(axis);
      sum += along * along;
    }
    return sum;
  }

  private static void assertFinds(
      NeighborSearch search, RandomCloud cloud, int k, IntToDoubleFunction distance) {
    int[] expected = cloud.nearest(k, distance);
    assertArrayEquals(expected, IntStream.range(0, search.size()).map(search::index).toArray());
    for (int rank = 0; rank < expected.length; rank++) {
      assertEquals(distance.applyAsDouble(expected[rank]), search.squareDistance(rank));
    }
  }
}
