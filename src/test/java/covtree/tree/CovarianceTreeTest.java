package covtree.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tree's cuts, its two rules for dimensionality, and what it refuses. */
class CovarianceTreeTest {
  private final Random random = new Random(1);

  /** The eight corners of a box, 125 times each. The half-widths are the standard deviations. */
  private static double[] corners(double... halfWidths) {
    return IntStream.range(0, 3000)
        .mapToDouble(i -> halfWidths[i % 3] * ((i / 3 >> i % 3 & 1) == 0 ? -1 : 1))
        .toArray();
  }

  private static int rootCuts(double[] points, AxisRule rule) {
    return FlatTree.count(CovarianceTree.of(3, points, rule).flat.root);
  }

  /** With 1,000 points the spacing is 1 along an axis of 1,000, and 10 in a box of 1,000 x 100. */
  @ParameterizedTest
  @CsvSource({"0, 0, 1", "0.99, 0.5, 1", "1.01, 0.5, 2", "100, 9.9, 2", "100, 10.1, 3"})
  void theSpacingRuleKeepsAxesWiderThanTheMeanSpacing(double second, double third, int cuts) {
    assertEquals(cuts, rootCuts(corners(third, 1000, second), AxisRule.spacing()));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 1", "0.3, 299, 10, 1", "0.3, 301, 299, 2", "0.3, 900, 301, 3"})
  void theRatioRuleKeepsAxesNearTheMajor(double ratio, double second, double third, int cuts) {
    assertEquals(cuts, rootCuts(corners(third, 1000, second), AxisRule.ratio(ratio)));
  }

  @Test
  void theRootIsCutThroughTheMeanAlongThePrincipalAxes() {
    double[] points = new double[2 * 400];
    for (int p = 0; p < 400; p++) {
      int along = p % 20 * 3;
      int across = p / 20 * 2;
      points[2 * p] = 1e9 + 0.6 * along - 0.8 * across;
      points[2 * p + 1] = 1e9 + 0.8 * along + 0.6 * across;
    }
    CovarianceTree tree = CovarianceTree.of(2, points);
    for (int position = 0; position < 400; position++) {
      int p = tree.indexAt(position);
      assertEquals(position / 100, (p % 20 < 10 ? 0 : 2) + (p / 20 < 10 ? 0 : 1));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 9})
  void anyNumberOfThreadsGivesOneTreeOfAllThePoints(int d) {
    double[] points = random.doubles(150_000L * d).toArray();
    double[] given = points.clone();
    CovarianceTree tree = CovarianceTree.of(d, given);
    FlatTree other = CovarianceTree.of(d, given, new Workers(3, Progress.SILENT)).flat;
    assertArrayEquals(points, given);
    assertArrayEquals(tree.flat.indices, other.indices);
    assertArrayEquals(tree.flat.nodes, other.nodes);

    Arrays.fill(given, 0);
    double[] point = new double[d];
    for (int position = 0; position < tree.size(); position++) {
      tree.pointAt(position, point);
      System.arraycopy(point, 0, given, d * tree.indexAt(position), d);
    }
    assertArrayEquals(points, given);
  }

  @Test
  void repeatedPositionsEndTheSplitting() {
    assertEquals(0, CovarianceTree.of(2, new double[200_000]).flat.depth);
    double[] fourPlaces = random.ints(200_000, 0, 2).asDoubleStream().toArray();
    assertTrue(CovarianceTree.of(2, fourPlaces).flat.depth <= 3);
  }

  @Test
  void badPointsAreNamed() {
    assertRefused("at least one point", 2);
    assertRefused("3 coordinates", 2, 1, 2, 3);
    assertRefused("0 dimensions", 0, 1);
    assertRefused("Point 1 has the coordinate NaN", 2, 0, 0, 1, Double.NaN);
    assertRefused("within 1e100", 1, -1e101);
    assertThrows(InputException.class, () -> AxisRule.ratio(1.5));
  }

  private static void assertRefused(String words, int d, double... points) {
    String message =
        assertThrows(InputException.class, () -> CovarianceTree.of(d, points)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
