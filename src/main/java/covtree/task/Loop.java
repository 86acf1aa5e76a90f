package covtree.task;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a loop's pieces, on the calling thread and on any of its job's threads that are spare.
 * A loop inside another's piece so gets help as soon as the outer loop has no more for a thread.
 */
final class Loop {
  private final int pieces;
  private final Supplier<IntConsumer> bodies;
  private final AtomicInteger spareThreads;
  private final AtomicInteger next = new AtomicInteger();
  private final List<Helper> helpers = new ArrayList<>();
  private @Nullable Throwable failure;
  private int failedPiece = Integer.MAX_VALUE;

  /** Each thread takes one body. */
  Loop(int pieces, Supplier<IntConsumer> bodies, AtomicInteger spareThreads) {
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
      helpers.forEach(Helper::dismiss);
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
      helpers.add(new Helper(() -> work(0), spareThreads::incrementAndGet));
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
