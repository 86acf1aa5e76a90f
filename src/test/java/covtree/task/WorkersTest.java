package covtree.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  @Test
  void workersThatReportElsewhereStillStopWithTheirJob() {
    Progress cancelled =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean cancelled() {
            return true;
          }
        };
    Workers elsewhere = new Workers(2, cancelled).reportingTo(Progress.SILENT);
    assertThrows(CancellationException.class, elsewhere::checkCancelled);
  }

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
  void theFirstPieceToFailIsReportedHoweverLateItFails() {
    Semaphore secondFailing = new Semaphore(0);
    Runnable first =
        () -> {
          secondFailing.acquireUninterruptibly();
          throw new ArithmeticException();
        };
    Runnable second =
        () -> {
          secondFailing.release();
          throw new IllegalStateException();
        };
    Workers workers = new Workers(2, Progress.SILENT);
    // Each round needs the second thread, so a failure must also give it back.
    for (int round = 0; round < 50; round++) {
      assertThrows(ArithmeticException.class, () -> workers.overlap(first, second));
    }
  }

  @Test
  void aLoopInsideAStepTakesNoThreadThatIsBusy() {
    Workers workers = new Workers(2, Progress.SILENT);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Semaphore loopDone = new Semaphore(0);
    workers.overlap(
        () -> {
          workers.forEach("", 100_000, piece -> threads.add(Thread.currentThread()));
          loopDone.release();
        },
        loopDone::acquireUninterruptibly);
    assertEquals(Set.of(Thread.currentThread()), threads);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aLoopInsideAStepGetsHelpOnceTheOtherStepEnds(int looping) {
    Workers workers = new Workers(2, Progress.SILENT);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Semaphore loopBegun = new Semaphore(0);
    IntConsumer waitForCompany =
        piece -> {
          loopBegun.release();
          threads.add(Thread.currentThread());
          LockSupport.parkNanos(threads.size() < 2 ? 1_000_000 : 0);
        };
    workers.overlap(
        2,
        step -> {
          if (step == looping) {
            workers.forEach("", 20_000, waitForCompany);
          } else {
            loopBegun.acquireUninterruptibly();
          }
        });
    assertEquals(2, threads.size());
  }

  @Test
  void withoutRoomStepsRunInOrderOnThisThread() {
    Workers tight = new Workers(4, Progress.SILENT).overlappingIfRoom(1e18).silent();
    Thread caller = Thread.currentThread();
    AtomicInteger next = new AtomicInteger();
    tight.overlap(
        200,
        step -> {
          assertEquals(caller, Thread.currentThread());
          assertEquals(next.getAndIncrement(), step);
          LockSupport.parkNanos(100_000);
        });
    assertEquals(200, next.get());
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
