package covtree.task;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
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

  /** How many more threads may start work. Loops within loops draw on the one count. */
  private final AtomicInteger spareThreads;

  private final boolean overlaps;

  public Workers(int threads, Progress progress) {
    this(threads, progress, new AtomicInteger(threads - 1), true);
  }

  private Workers(int threads, Progress progress, AtomicInteger spareThreads, boolean mayOverlap) {
    if (threads < 1) {
      throw new InputException("threads must be at least 1, not " + threads + ".");
    }
    this.threads = threads;
    this.progress = progress;
    this.spareThreads = spareThreads;
    overlaps = mayOverlap && threads > 1;
  }

  /** Every core, with no progress reports. */
  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors(), Progress.SILENT);
  }

  public int threads() {
    return threads;
  }

  /** Workers for a job inside one piece: one thread that still stops when this job is canceled. */
  public Workers nested() {
    return reportingTo(Progress.SILENT, 1);
  }

  /** The same threads, for short steps of a loop that reports its own progress. */
  public Workers silent() {
    return reportingTo(Progress.SILENT);
  }

  /** The same threads, reporting to another listener. They still stop when this job is canceled. */
  public Workers reportingTo(Progress listener) {
    return reportingTo(listener, threads);
  }

  private Workers reportingTo(Progress listener, int count) {
    return new Workers(
        count,
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            listener.report(stage, fraction);
          }

          @Override
          public boolean cancelled() {
            return progress.cancelled();
          }
        },
        spareThreads,
        overlaps);
  }

  /** The same threads, which take steps one at a time unless that many more bytes fit. */
  public Workers overlappingIfRoom(double bytes) {
    return new Workers(threads, progress, spareThreads, overlaps && Memory.fits(bytes));
  }

  /** Whether {@link #overlap} may run two steps at once. Otherwise it runs them in order. */
  public boolean overlaps() {
    return overlaps;
  }

  /** Throws if the user has asked to stop. */
  public void checkCancelled() {
    if (progress.cancelled()) {
      throw new CancellationException("Canceled.");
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
    Supplier<IntConsumer> pieceBodies =
        () -> {
          Range body = bodies.get();
          return piece -> {
            report(stage, (double) piece / pieces);
            body.accept(piece * grain, (int) Math.min(items, (piece + 1L) * grain));
          };
        };
    new ParallelLoop(pieces, pieceBodies, spareThreads).run(threads);
  }

  /**
   * Runs independent steps two at a time, so that the serial parts of one overlap with the loops of
   * the other. More at a time would gain little, and each takes its own memory.
   */
  public void overlap(int steps, IntConsumer step) {
    overlap(steps, 2, step);
  }

  /** Overlaps up to that many steps, for a caller that sees to their memory. */
  public void overlap(int steps, int atOnce, IntConsumer step) {
    new ParallelLoop(steps, () -> step, spareThreads).run(overlaps ? atOnce : 1);
  }

  /** Overlaps two steps. The first runs on this thread. */
  public void overlap(Runnable first, Runnable second) {
    overlap(2, step -> (step == 0 ? first : second).run());
  }

  /** Overlaps two steps, and combines what they give. */
  public <A, B, R> R combine(Supplier<A> first, Supplier<B> second, BiFunction<A, B, R> combiner) {
    AtomicReference<A> a = new AtomicReference<>();
    AtomicReference<B> b = new AtomicReference<>();
    overlap(() -> a.set(first.get()), () -> b.set(second.get()));
    return combiner.apply(a.get(), b.get());
  }
}
