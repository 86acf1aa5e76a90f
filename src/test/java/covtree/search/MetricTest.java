package covtree.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import covtree.tree.CovarianceTree;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mahalanobis distances, and the bound that prunes by them. */
class MetricTest {
  private final Random random = new Random(1);

  @Test
  void distancesAgreeWithALinearSolve() {
    for (int d = 1; d <= 32; d++) {
      double[] covariance = RandomCloud.covariance(d, d % 2 == 0 ? 1000 : 4, random);
      DMatrixRMaj offset = DMatrixRMaj.wrap(d, 1, random.doubles(d, -1, 1).toArray());
      DMatrixRMaj solved = new DMatrixRMaj(d, 1);
      assertTrue(CommonOps_DDRM.solve(DMatrixRMaj.wrap(d, d, covariance), offset, solved));
      double expected = CommonOps_DDRM.dot(offset, solved);
      double actual = Metric.mahalanobis(covariance).squareDistance(offset.data, new double[d]);
      assertEquals(expected, actual, 1e-8 * expected);
    }
  }

  /**
   * The points fill a long strip, so the first cut is x = 0. The metric is long on the diagonal,
   * and the query's nearest point lies along it, beyond the cut, at a squared distance of 0.08. The
   * cut is at 0.02. The paper's bound puts it at 0.5, behind a point on the query's own side.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void findsTheNeighborThatThePapersBoundPrunes(int d) {
    double[] points = new double[88 * d];
    double[][] quadrant = new double[22][];
    quadrant[0] = new double[] {1, 2};
    quadrant[1] = new double[] {1.5, 0};
    for (int i = 2; i < quadrant.length; i++) {
      quadrant[i] = new double[] {50 + i, 2};
    }
    for (int p = 0; p < 88; p++) {
      points[p * d] = quadrant[p / 4][0] * (p % 2 == 0 ? 1 : -1);
      points[p * d + 1] = quadrant[p / 4][1] * (p % 4 < 2 ? 1 : -1);
    }
    double[] covariance = new double[d * d];
    IntStream.range(0, d).forEach(i -> covariance[i * d + i] = i < 2 ? 50.5 : 1);
    covariance[1] = 49.5;
    covariance[d] = 49.5;
    double[] query = new double[d];
    query[0] = -1;

    NeighborSearch search = new NeighborSearch(CovarianceTree.of(d, points), 1);
    search.search(query, Metric.mahalanobis(covariance));
    assertArrayEquals(
        new double[] {1, 2},
        new double[] {points[search.index(0) * d], points[search.index(0) * d + 1]});
    assertEquals(0.08, search.squareDistance(0), 1e-12);
  }

  @Test
  void aBadTensorIsNamed() {
    assertRefused("square", 1, 0, 1);
    assertRefused("square");
    assertRefused("positive definite", 1, 2, 2, 1);
    assertRefused("positive definite", 1, 1, 1, 1);
    assertRefused("positive definite", Double.NaN, 0, 0, 1);
    assertRefused("symmetric", 2, 1, 0, 2);
    assertRefused("symmetric", 2, Double.NaN, 0, 2);
  }

  private static void assertRefused(String words, double... tensor) {
    String message =
        assertThrows(InputException.class, () -> Metric.mahalanobis(tensor)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
