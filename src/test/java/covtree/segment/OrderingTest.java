package covtree.segment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import covtree.geometry.Raster;
import covtree.geometry.Selection;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The tuned queue and selection give the order that the JDK's do. */
class OrderingTest {
  @Test
  void regionsLeaveWorstFirstAndTiesInReadingOrder() {
    Random random = new Random(1);
    byte[] pixels = new byte[4000];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) random.nextInt(12);
    }
    Raster raster =
        new Raster(new Object[][] {{pixels}}, 2, new Selection(0, 0, 2, 2000, null), null);
    Workers workers = Workers.allCores();
    Features features = Features.gray(raster, Runs.valid(raster, workers), workers);
    WorstFirst queue = new WorstFirst();
    PriorityQueue<Region> oracle =
        new PriorityQueue<>(
            Comparator.comparingDouble((Region region) -> -region.error)
                .thenComparingInt(region -> region.runs.row(0)));
    for (int i = 0; i < 2000; i++) {
      Runs runs = new Runs(1);
      runs.add(i * 7 % 2000, 0, 2);
      Region region = new Region(new Node(null), runs, Spread.of(features, runs, workers));
      queue.add(region);
      oracle.add(region);
      while (!oracle.isEmpty() && (i == 1999 || random.nextInt(4) == 0)) {
        assertSame(oracle.remove(), queue.remove());
      }
      assertEquals(oracle.size(), queue.size());
    }
  }

  @Test
  void theCheapestAreTheStartOfASort() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      long[] numbers = random.longs(trial).map(number -> number >> random.nextInt(20)).toArray();
      int most = 1 + random.nextInt(60);
      assertArrayEquals(
          Arrays.stream(numbers).filter(number -> number >= 0).sorted().limit(most).toArray(),
          Cheapest.of(numbers, most));
    }
  }
}
