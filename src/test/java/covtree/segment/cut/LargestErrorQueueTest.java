package covtree.segment.cut;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import covtree.geometry.Raster;
import covtree.geometry.Selection;
import covtree.segment.features.FeatureSums;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.task.Workers;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The queue gives the order that the JDK's does. */
class LargestErrorQueueTest {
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
    PixelFeatures features = PixelFeatures.gray(raster, PixelRuns.valid(raster, workers), workers);
    LargestErrorQueue queue = new LargestErrorQueue();
    PriorityQueue<GrowingRegion> oracle =
        new PriorityQueue<>(
            Comparator.comparingDouble((GrowingRegion region) -> -region.error)
                .thenComparingInt(region -> region.runs.row(0)));
    for (int i = 0; i < 2000; i++) {
      PixelRuns runs = new PixelRuns(1);
      runs.add(i * 7 % 2000, 0, 2);
      GrowingRegion region =
          new GrowingRegion(new TreeCell(null), runs, FeatureSums.of(features, runs, workers));
      queue.add(region);
      oracle.add(region);
      while (!oracle.isEmpty() && (i == 1999 || random.nextInt(4) == 0)) {
        assertSame(oracle.remove(), queue.remove());
      }
      assertEquals(oracle.size(), queue.size());
    }
  }
}
