package covtree.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyItemRunsOnce() {
    AtomicIntegerArray runs = new AtomicIntegerArray(1003);
    new Workers(4, Progress.SILENT)
        .forRanges(
            "",
            runs.length(),
            10,
            () ->
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    runs.incrementAndGet(i);
                  }
                });
    for (int i = 0; i < runs.length(); i++) {
      assertEquals(1, runs.get(i));
    }
  }

  @Test
  void failureOnAnyThreadReachesTheCaller() {
    Workers workers = new Workers(4, Progress.SILENT);
    assertThrows(
        ArithmeticException.class, () -> workers.forEach("", 100, i -> Math.floorDiv(1, i - 57)));
  }

  @Test
  void cancellingStopsBetweenPieces() {
    AtomicInteger done = new AtomicInteger();
    Progress afterTen =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean cancelled() {
            return done.get() >= 10;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> new Workers(3, afterTen).forEach("", 1000, i -> done.incrementAndGet()));
    assertTrue(done.get() <= 12);
  }
}
