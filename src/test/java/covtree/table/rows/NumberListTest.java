package covtree.table.rows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NumberListTest {
  @Test
  void takesWhatWasAddedWhateverWasReserved() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int records = random.nextInt(trial == 0 ? 50_000 : 400);
      int taken = 2 + random.nextInt(2);
      NumberList list = new NumberList();
      int reserved = trial % 3 == 0 ? 3 * records : random.nextInt(2000);
      if (trial % 4 > 0) {
        list.reserve(reserved);
      }
      IntStream.range(0, 3 * records).forEach(list::add);
      assertTrue(list.isOneArray() || trial % 4 == 0 || reserved != 3 * records);
      BitSet dropped = new BitSet();
      random
          .ints(records == 0 ? 0 : random.nextInt(3), 0, records + 1)
          .filter(i -> i < records)
          .forEach(dropped::set);
      double[] expected =
          IntStream.range(0, 3 * records)
              .filter(i -> i % 3 < taken && !dropped.get(i / 3))
              .asDoubleStream()
              .toArray();
      assertArrayEquals(expected, list.take(3, taken, dropped));
      assertEquals(0, list.size());
    }
  }
}
