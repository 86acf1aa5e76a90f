package covtree.density.tuning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.density.points.Clouds;
import covtree.density.points.PointCloud;
import covtree.density.points.PointData;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossValidationFoldsTest {
  private static final int COUNT = 2400;
  private static final PointData POINTS =
      PointData.of(2, new Random(1).doubles(2 * COUNT, 0, 64).toArray());

  @Test
  void framesAreDealtInBlocksWhoseEndsDoNotJudge() {
    PointCloud cloud =
        Clouds.of(POINTS.withFrames(IntStream.range(0, COUNT).asDoubleStream().toArray()), 64);
    CrossValidationFolds folds = CrossValidationFolds.deal(cloud, Clouds.WORKERS);
    assertTrue(folds.byFrame());
    for (int point = 0; point < COUNT; point++) {
      int frame = (int) cloud.frame(point);
      assertEquals(frame / 100 % 6, folds.fold(point));
      if (frame < 2300) {
        assertEquals(frame % 100 >= 10 && frame % 100 < 90, folds.judges(point), "frame " + frame);
      }
    }
  }

  @Test
  void withoutFramesIdenticalPositionsShareAFoldAndTheFoldsAreEven() {
    double[] twice = new double[4 * COUNT];
    Arrays.setAll(twice, i -> POINTS.positions().coordinates()[i % (2 * COUNT)]);
    PointCloud cloud = Clouds.of(PointData.of(2, twice), 64);
    CrossValidationFolds folds = CrossValidationFolds.deal(cloud, Clouds.WORKERS);
    int[] sizes = new int[6];
    for (int point = 0; point < cloud.size; point += 2) {
      assertEquals(cloud.rows[point] % COUNT, cloud.rows[point + 1] % COUNT);
      assertEquals(folds.fold(point), folds.fold(point + 1));
      sizes[folds.fold(point)]++;
    }
    Arrays.stream(sizes).forEach(size -> assertEquals(400, size, 4 * Math.sqrt(400)));
  }

  @Test
  void oneFrameIsDealtByPosition() {
    PointCloud cloud = Clouds.of(POINTS.withFrames(new double[COUNT]), 64);
    assertFalse(CrossValidationFolds.deal(cloud, Clouds.WORKERS).byFrame());
  }
}
