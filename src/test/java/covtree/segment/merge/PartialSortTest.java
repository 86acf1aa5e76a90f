package covtree.segment.merge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The selection agrees with a full sort. */
class PartialSortTest {
  @Test
  void theCheapestAreTheStartOfASort() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      long[] numbers = random.longs(trial).map(number -> number >> random.nextInt(20)).toArray();
      int most = 1 + random.nextInt(60);
      assertArrayEquals(
          Arrays.stream(numbers).filter(number -> number >= 0).sorted().limit(most).toArray(),
          PartialSort.smallest(numbers, most));
    }
  }
}
