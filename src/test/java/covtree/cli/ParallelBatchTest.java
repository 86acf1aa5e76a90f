package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.Progress;
import covtree.task.Workers;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParallelBatchTest {
  private static final int INPUTS = 40;

  private final List<String> told = new CopyOnWriteArrayList<>();
  private final List<String> reported = new CopyOnWriteArrayList<>();
  private final Set<Integer> ranAlone = ConcurrentHashMap.newKeySet();
  private final AtomicInteger running = new AtomicInteger();
  private volatile boolean cancelled;

  @Test
  void anInputThatEndsEarlyWaitsItsTurnToBeToldOf() {
    Semaphore later = new Semaphore(0);
    run(
        2,
        (input, alone) -> {
          if (input == 0) {
            later.acquireUninterruptibly(5);
          }
          later.release(input > 0 ? 1 : 0);
          return true;
        });
    assertEquals(story(INPUTS, -1), told);
    assertEquals("0", reported.get(0));
    assertFalse(reported.contains("3"));
  }

  @Test
  void aFailureThatCompanyCausedIsMendedAndTheRestRunAlone() {
    run(4, (input, alone) -> alone || input < 5);
    assertEquals(story(INPUTS, -1), told);
    assertEquals(Set.copyOf(IntStream.range(5, INPUTS).boxed().toList()), ranAlone);
  }

  @Test
  void aBadInputIsToldOfOnceAndTheRestStayInCompany() {
    run(4, (input, alone) -> input != 5);
    assertEquals(story(INPUTS, 5), told);
    ranAlone.remove(INPUTS - 1);
    assertEquals(Set.of(5), ranAlone);
  }

  @Test
  void aCancelledBatchTellsOfAllThatItBeganAndBeginsNoMore() {
    Semaphore begun = new Semaphore(0);
    Semaphore stop = new Semaphore(0);
    run(
        2,
        (input, alone) -> {
          if (input == 0) {
            begun.release();
            stop.acquireUninterruptibly();
          } else if (input == 3) {
            begun.acquireUninterruptibly();
            cancelled = true;
            stop.release();
          }
          return true;
        });
    assertEquals(story(4, -1), told);
  }

  private static List<String> story(int inputs, int failed) {
    return IntStream.range(0, inputs)
        .boxed()
        .flatMap(input -> Stream.of("begin " + input, (input == failed ? "bad " : "ok ") + input))
        .toList();
  }

  /** Runs inputs whose success depends on their number, and on whether they are alone. */
  private void run(int lanes, BiPredicate<Integer, Boolean> succeeds) {
    ParallelBatch.Work work =
        new ParallelBatch.Work() {
          @Override
          public void announce(int input) {
            told.add("begin " + input);
          }

          @Override
          public ParallelBatch.Outcome run(int input, Workers workers, boolean alone) {
            assertTrue(running.incrementAndGet() <= (alone ? 1 : lanes));
            if (alone) {
              ranAlone.add(input);
            }
            workers.report(Integer.toString(input), 0);
            boolean success = succeeds.test(input, alone);
            running.decrementAndGet();
            return new Ending(!success, () -> told.add((success ? "ok " : "bad ") + input));
          }
        };
    Progress progress =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            reported.add(stage);
          }

          @Override
          public boolean cancelled() {
            return cancelled;
          }
        };
    new ParallelBatch(INPUTS, work, lanes, progress).run(lanes);
  }

  private record Ending(boolean mayHaveLackedMemory, Runnable telling)
      implements ParallelBatch.Outcome {
    @Override
    public void report() {
      telling.run();
    }
  }
}
