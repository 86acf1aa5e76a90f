package covtree.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.tree.CovarianceTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The iteration that finds a neighborhood's shape. */
class ShapeSearchTest {
  private static final int K = 60;

  private final Random random = new Random(1);

  /** An ellipse of unit area, by its axis ratio and the angle of its major axis. */
  private record Ellipse(double ratio, double angle) {
    double squareDistance(double[] point, double[] query) {
      double x = point[0] - query[0];
      double y = point[1] - query[1];
      double along = x * Math.cos(angle) + y * Math.sin(angle);
      double across = y * Math.cos(angle) - x * Math.sin(angle);
      return along * along / ratio + across * across * ratio;
    }

    Ellipse refit(RandomCloud cloud, int[] neighbors, double[] query, boolean regularize) {
      double kth = squareDistance(cloud.point(neighbors[K - 1]), query);
      double[] sums = new double[7];
      for (int neighbor : neighbors) {
        double[] p = cloud.point(neighbor);
        double weight = regularize ? 1 - squareDistance(p, query) / kth : 1;
        double[] terms = {1, weight, p[0], p[1], p[0] * p[0], p[0] * p[1], p[1] * p[1]};
        Arrays.setAll(sums, i -> sums[i] + weight * terms[i]);
      }
      double xx = sums[4] - sums[2] * sums[2] / sums[0];
      double xy = sums[5] - sums[2] * sums[3] / sums[0];
      double yy = sums[6] - sums[3] * sums[3] / sums[0];
      double spread = Math.hypot(xx - yy, 2 * xy);
      double log = 0.5 * Math.log((xx + yy + spread) / (xx + yy - spread));
      double shrunk = Math.exp(Math.max(0, log - Math.sqrt(sums[1]) / sums[0]));
      return new Ellipse(
          regularize ? Math.min(16, shrunk) : Math.min(1000, Math.exp(log)),
          0.5 * Math.atan2(2 * xy, xx - yy));
    }
  }

  /** Half the points on the unit circle, blurred by 0.005, and half anywhere around it. */
  private RandomCloud ring() {
    double[] c = random.doubles(2 * 1200, -1.5, 1.5).toArray();
    for (int at = 0; at < c.length; at += 4) {
      double scale = (1 + 0.005 * random.nextGaussian()) / Math.hypot(c[at], c[at + 1]);
      c[at] *= scale;
      c[at + 1] *= scale;
    }
    return new RandomCloud(2, c);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void followsTheIterationDoneByBruteForce(boolean regularize) {
    RandomCloud cloud = ring();
    ShapeSearch search = new ShapeSearch(CovarianceTree.of(2, cloud.coordinates()), K, regularize);
    for (int q = 0; q < 60; q++) {
      double[] query = cloud.point(q);
      List<List<Integer>> earlier = new ArrayList<>();
      Ellipse next = new Ellipse(1, 0);
      Ellipse last;
      int[] neighbors;
      int repeated;
      do {
        Ellipse ellipse = next;
        neighbors = cloud.nearest(K, p -> ellipse.squareDistance(cloud.point(p), query));
        List<Integer> set = IntStream.of(neighbors).sorted().boxed().toList();
        repeated = earlier.indexOf(set);
        earlier.add(set);
        next = ellipse.refit(cloud, neighbors, query, regularize);
        last = ellipse;
      } while (repeated < 0 && earlier.size() < (regularize ? 8 : 100));

      search.search(query);
      assertArrayEquals(neighbors, IntStream.range(0, K).map(search::index).toArray());
      assertEquals(last.ratio, search.semiAxis(0) / search.semiAxis(1), 1e-6 * last.ratio);
      assertEquals(repeated == earlier.size() - 2, search.converged());
      // A ball that stays a ball is not searched again.
      if (last.ratio > 1) {
        assertEquals(earlier.size(), search.rounds());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void regularizingKeepsNoiseRound(int d) {
    CovarianceTree noise = CovarianceTree.of(d, random.doubles(d * 20_000L).toArray());
    assertTrue(medianRatio(new ShapeSearch(noise, 200, false), d) > 1.5);
    assertTrue(medianRatio(new ShapeSearch(noise, 200, true), d) < 1.15);
    assertEquals(1, medianRatio(ShapeSearch.euclidean(noise, 200), d));
  }

  private double medianRatio(ShapeSearch search, int d) {
    double[] ratios = new double[101];
    for (int i = 0; i < ratios.length; i++) {
      search.search(random.doubles(d, 0.3, 0.7).toArray());
      ratios[i] = search.semiAxis(0) / search.semiAxis(d - 1);
    }
    Arrays.sort(ratios);
    return ratios[50];
  }

  @Test
  void regularizingKeepsAFilament() {
    ShapeSearch search = new ShapeSearch(CovarianceTree.of(2, ring().coordinates()), 20, true);
    search.search(new double[] {0.6, 0.8});
    assertTrue(search.semiAxis(0) > 4 * search.semiAxis(1));
    assertEquals(0, 0.6 * search.axis(0, 0) + 0.8 * search.axis(0, 1), 0.1);
  }

  @Test
  void earlierQueriesChangeNothing() {
    CovarianceTree tree = CovarianceTree.of(2, ring().coordinates());
    ShapeSearch used = new ShapeSearch(tree, K, true);
    double[] query = new double[2];
    for (int position = 0; position < tree.size(); position++) {
      tree.pointAt(position, query);
      ShapeSearch fresh = new ShapeSearch(tree, K, true);
      fresh.search(query);
      used.search(query);
      assertEquals(fresh.semiAxis(0), used.semiAxis(0));
      assertEquals(fresh.axis(0, 1), used.axis(0, 1));
      assertEquals(fresh.index(K - 1), used.index(K - 1));
    }
  }
}
