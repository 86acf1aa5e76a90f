package covtree.task;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A pool thread that helps with one {@link ParallelLoop}. The threads outlive the loop, because
 * starting one is slow.
 */
final class BorrowedThread {
  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          1,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          BorrowedThread::newThread);

  private final AtomicBoolean claimed = new AtomicBoolean();
  private final Semaphore done = new Semaphore(0);
  private final Runnable release;

  /**
   * @param work must catch all that it throws
   * @param release runs once, when the work has ended or is called off
   */
  BorrowedThread(Runnable work, Runnable release) {
    this.release = release;
    THREADS.execute(
        () -> {
          if (claimed.compareAndSet(false, true)) {
            work.run();
            release.run();
            done.release();
          }
        });
  }

  /** Calls the work off if it has not begun. Otherwise waits, even if interrupted, for its end. */
  void dismiss() {
    if (claimed.compareAndSet(false, true)) {
      release.run();
    } else {
      done.acquireUninterruptibly();
    }
  }

  private static Thread newThread(Runnable loop) {
    Thread thread = new Thread(loop, "CovTree worker");
    thread.setDaemon(true);
    return thread;
  }
}
