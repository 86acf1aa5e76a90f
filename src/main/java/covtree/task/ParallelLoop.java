package covtree.task;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a loop's pieces on the calling thread and on any idle threads of its job. An inner loop
 * therefore gets help as soon as the outer loop has no more pieces for a thread.
 */
final class ParallelLoop {
  private final int pieces;
  private final Supplier<IntConsumer> bodies;
  private final AtomicInteger spareThreads;
  private final AtomicInteger next = new AtomicInteger();
  private final List<BorrowedThread> helpers = new ArrayList<>();
  private @Nullable Throwable failure;
  private int failedPiece = Integer.MAX_VALUE;

  /** Each thread takes one body from the supplier, so a body may hold scratch space. */
  ParallelLoop(int pieces, Supplier<IntConsumer> bodies, AtomicInteger spareThreads) {
    this.pieces = pieces;
    this.bodies = bodies;
    this.spareThreads = spareThreads;
  }

  /** Returns when every piece is done, or throws what the first piece to fail has thrown. */
  void run(int mostThreads) {
    work(mostThreads - 1);
    if (!helpers.isEmpty()) {
      // While this thread waits, another may work in its place.
      spareThreads.incrementAndGet();
      helpers.forEach(BorrowedThread::dismiss);
      spareThreads.decrementAndGet();
    }
    if (failure instanceof Error) {
      throw (Error) failure;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  /** Only the calling thread asks for helpers. */
  private void work(int mostHelpers) {
    int piece = next.getAndIncrement();
    if (piece >= pieces) {
      return;
    }
    try {
      recruit(mostHelpers);
      IntConsumer body = bodies.get();
      for (; piece < pieces; piece = next.getAndIncrement()) {
        recruit(mostHelpers);
        body.accept(piece);
      }
    } catch (RuntimeException | Error e) {
      fail(piece, e);
    }
  }

  private void recruit(int mostHelpers) {
    while (mostHelpers > 0
        && helpers.size() < Math.min(mostHelpers, pieces - next.get())
        && spareThreads.get() > 0
        && spareThreads.getAndUpdate(spare -> spare > 0 ? spare - 1 : spare) > 0) {
      helpers.add(new BorrowedThread(() -> work(0), spareThreads::incrementAndGet));
    }
  }

  private synchronized void fail(int piece, Throwable thrown) {
    next.set(pieces);
    if (piece < failedPiece) {
      failedPiece = piece;
      failure = thrown;
    }
  }
}
