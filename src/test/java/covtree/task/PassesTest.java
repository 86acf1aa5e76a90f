package covtree.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassesTest {
  private final Workers workers = new Workers(3, Progress.SILENT);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 63, 64, 65, 16_384, 16_385, 100_003})
  void indicesAreThoseThatAStreamKeeps(int items) {
    double[] values = new Random(items).doubles(items).toArray();
    for (double share : new double[] {0, 0.001, 0.5, 1}) {
      int[] expected = IntStream.range(0, items).filter(i -> values[i] < share).toArray();
      assertArrayEquals(expected, Passes.indices(items, workers, i -> values[i] < share));
      assertEquals(expected.length, Passes.count(items, workers, i -> values[i] < share));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16_385, 300_007})
  void aSumHasTheSameBitsOnAnyNumberOfThreads(int items) {
    double[] values = new Random(items).doubles(items).toArray();
    Passes.Part<Double> part = (from, to) -> Arrays.stream(values, from, to).sum();
    double sum = Passes.sum(items, workers, part);
    assertEquals(Arrays.stream(values).sum(), sum, 1e-9);
    assertEquals(Passes.sum(items, workers.nested(), part), sum);
  }
}
