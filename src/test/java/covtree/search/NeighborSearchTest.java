package covtree.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import covtree.tree.CovarianceTree;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a search costs, in the paper's two measures, and what it refuses. */
class NeighborSearchTest {
  private final Random random = new Random(1);

  @Test
  void oneLeafCostsOneNodeAndItsPoints() {
    NeighborSearch search = new NeighborSearch(CovarianceTree.of(1, new double[] {3, 1, 2}), 3);
    search.search(new double[] {0});
    assertEquals(1, search.nodesVisited());
    assertEquals(3, search.candidatesInserted());
  }

  /** Brute force would enter thousands of leaves, and repeats could flood the list with ties. */
  @ParameterizedTest
  @CsvSource({
    "UNIFORM, 2",
    "UNIFORM, 3",
    "LATTICE, 2",
    "FEW_POSITIONS, 3",
    "ONE_POSITION, 2",
    "LINE, 2",
    "PLANE, 16",
    "CURVE, 8",
    "SPARSE, 8"
  })
  void aQueryAmongManyPointsTouchesFew(RandomCloud.Kind kind, int d) {
    RandomCloud cloud = RandomCloud.of(kind, d, 100_000, 1e6, random);
    NeighborSearch search = new NeighborSearch(CovarianceTree.of(d, cloud.coordinates()), 32);
    Metric stretched = Metric.mahalanobis(RandomCloud.covariance(d, 4, random));
    for (int i = 0; i < 200; i++) {
      double[] query = cloud.point(i);
      if (i % 2 == 0) {
        search.search(query);
      } else {
        search.search(query, stretched);
      }
      assertTrue(search.nodesVisited() < 100, search.nodesVisited() + " nodes");
      int inserted = search.candidatesInserted();
      assertTrue(inserted >= 32 && inserted < 10 * 32, inserted + " candidates");
    }
  }

  @Test
  void badQueriesAreRefusedAndLeaveNoStaleResult() {
    CovarianceTree tree = CovarianceTree.of(2, new double[] {0, 0, 1, 1});
    assertThrows(InputException.class, () -> new NeighborSearch(tree, 0));
    NeighborSearch search = new NeighborSearch(tree, 5);
    assertThrows(IllegalStateException.class, () -> search.index(0));
    search.search(new double[] {1, 2});
    assertEquals(1, search.index(0));
    assertThrows(IndexOutOfBoundsException.class, () -> search.index(2));

    Metric line = Metric.mahalanobis(new double[] {1});
    assertThrows(InputException.class, () -> search.search(new double[2], line));
    assertThrows(IllegalStateException.class, () -> search.index(0));
    assertThrows(InputException.class, () -> search.search(new double[3]));
    assertThrows(InputException.class, () -> search.search(new double[] {0, Double.NaN}));
    Metric tiny = Metric.mahalanobis(new double[] {1e-200, 0, 0, 1e-200});
    assertThrows(InputException.class, () -> search.search(new double[] {1e100, 0}, tiny));
  }
}
