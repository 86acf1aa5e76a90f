package covtree.density.points;

import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantilesTest {
  @ParameterizedTest
  @CsvSource({"1, 5", "10, 5", "1000, 1", "1000, 7", "50000, 1000000"})
  void selectedRanksHoldWhatSortingPutsThere(int size, int distinct) {
    Random random = new Random(size);
    double[] values = random.ints(size, 0, distinct).asDoubleStream().toArray();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int[] ranks = random.ints(25, 0, size).sorted().toArray();
    Quantiles.selectAll(values, ranks, new Workers(3, Progress.SILENT));
    for (int rank : ranks) {
      assertEquals(sorted[rank], values[rank]);
    }
  }
}
