package covtree.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import covtree.task.InputException;
import java.util.Random;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import net.imglib2.RealPointSampleList;
import net.imglib2.RealRandomAccess;
import net.imglib2.interpolation.neighborsearch.InverseDistanceWeightingInterpolator;
import net.imglib2.neighborsearch.KNearestNeighborSearch;
import net.imglib2.neighborsearch.KNearestNeighborSearchOnKDTree;
import net.imglib2.type.numeric.real.DoubleType;
import org.junit.jupiter.api.Test;

/** The search behind ImgLib2's interface. */
class ImgLib2SearchTest {
  private final Random random = new Random(1);
  private final RandomCloud cloud = RandomCloud.of(RandomCloud.Kind.UNIFORM, 3, 500, 0, random);
  private final RealPointSampleList<DoubleType> samples = new RealPointSampleList<>(3);
  private final KNearestNeighborSearch<DoubleType> search;

  ImgLib2SearchTest() {
    for (int i = 0; i < cloud.size(); i++) {
      samples.add(new RealPoint(cloud.point(i)), new DoubleType(i));
    }
    search = KNearestNeighborSearchOnCovarianceTree.of(samples, 7);
  }

  @Test
  void givesPositionsValuesAndDistancesThatACopyKeeps() {
    double[] query = cloud.query(random);
    search.search(new RealPoint(query));
    KNearestNeighborSearch<DoubleType> copy = search.copy();
    search.search(new RealPoint(cloud.point(3)));
    assertEquals(3, search.getSampler().get().get());
    assertEquals(0, search.getDistance());

    int[] expected = cloud.nearest(7, p -> cloud.squareDistance(p, query));
    assertEquals(7, copy.getK());
    for (int rank = 0; rank < 7; rank++) {
      assertEquals(expected[rank], copy.getSampler(rank).get().get());
      assertArrayEquals(
          cloud.point(expected[rank]), copy.getPosition(rank).positionAsDoubleArray());
      assertEquals(Math.sqrt(cloud.squareDistance(expected[rank], query)), copy.getDistance(rank));
    }
    assertThrows(InputException.class, () -> search.search(new RealPoint(2)));
  }

  @Test
  void interpolatesAsTheKdTreeDoes() {
    RealRandomAccess<DoubleType> ours = new InverseDistanceWeightingInterpolator<>(search, 2);
    RealRandomAccess<DoubleType> theirs =
        new InverseDistanceWeightingInterpolator<>(
            new KNearestNeighborSearchOnKDTree<>(new KDTree<>(samples), 7), 2);
    for (int i = 0; i < 50; i++) {
      double[] place = random.doubles(3).toArray();
      assertEquals(
          theirs.setPositionAndGet(place).get(), ours.setPositionAndGet(place).get(), 1e-9);
    }
  }
}
