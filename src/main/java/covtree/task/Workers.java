package covtree.task;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The threads and the {@link Progress} of one job.
 *
 * <p>Work is cut into pieces by its size alone, never by the number of threads. A caller that keeps
 * each piece's result apart, and combines them in order, gets the same bits on any machine.
 * Cancellation is checked between pieces, and ends in a {@link CancellationException}.
 */
public final class Workers {
  /** Work on the items from {@code from} up to but not including {@code to}. */
  public interface Range {
    void accept(int from, int to);
  }

  private final int threads;
  private final Progress progress;

  public Workers(int threads, Progress progress) {
    if (threads < 1) {
      throw new InputException("threads must be at least 1, not " + threads + ".");
    }
    this.threads = threads;
    this.progress = progress;
  }

  /** Every core, with no progress reports. */
  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors(), Progress.SILENT);
  }

  public int threads() {
    return threads;
  }

  /** Workers for a job inside one piece: one thread that still stops when this job is cancelled. */
  public Workers nested() {
    return silent(1);
  }

  /** The same threads, for short steps of a loop that reports its own progress. */
  public Workers silent() {
    return silent(threads);
  }

  private Workers silent(int count) {
    return new Workers(
        count,
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean cancelled() {
            return progress.cancelled();
          }
        });
  }

  /** Throws if the user has asked to stop. */
  public void checkCancelled() {
    if (progress.cancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Reports progress from a serial loop, and throws if the user has asked to stop. */
  public void report(String stage, double fraction) {
    checkCancelled();
    progress.report(stage, fraction);
  }

  /** Runs pieces 0 to {@code pieces - 1}, in any order. */
  public void forEach(String stage, int pieces, IntConsumer body) {
    forRanges(stage, pieces, 1, () -> (from, to) -> body.accept(from));
  }

  /** Runs items in ranges of {@code grain}. Each thread takes one body, to hold its scratch. */
  public void forRanges(String stage, int items, int grain, Supplier<Range> bodies) {
    int pieces = (int) (((long) items + grain - 1) / grain);
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            Range body = bodies.get();
            for (int i = next.getAndIncrement(); i < pieces; i = next.getAndIncrement()) {
              report(stage, (double) i / pieces);
              body.accept(i * grain, (int) Math.min(items, (i + 1L) * grain));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(pieces);
          }
        };
    List<Helper> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, pieces); i++) {
      helpers.add(new Helper(worker));
    }
    worker.run();
    helpers.forEach(Helper::dismiss);
    Throwable thrown = failure.get();
    if (thrown instanceof Error) {
      throw (Error) thrown;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }
}
