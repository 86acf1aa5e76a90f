package covtree.menu.preview;

import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.Prefs;
import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Work off the event thread in which only the latest request counts. A new request cancels the one
 * before and waits for it to end, so two never hold their memory at once.
 */
public final class BackgroundWorker {
  private static final long PAUSE_NANOS = 200_000_000;

  private final AtomicInteger latest = new AtomicInteger();
  private final Executor thread =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> {
            Thread daemon = new Thread(work, "CovTree background");
            daemon.setDaemon(true);
            return daemon;
          });

  private final Consumer<String> watcher;

  public BackgroundWorker() {
    this(progress -> {});
  }

  /** The watcher is told on the event thread how far the latest request has got. */
  BackgroundWorker(Consumer<String> watcher) {
    this.watcher = watcher;
  }

  /** Either consumer is called on the event thread, unless the request has been overtaken. */
  public <T> void request(Function<Workers, T> work, Consumer<T> done, Consumer<String> failed) {
    Request request = new Request(latest.incrementAndGet());
    thread.execute(
        () -> {
          try {
            Workers workers = new Workers(Prefs.getThreads(), request);
            workers.checkCancelled();
            T result = work.apply(workers);
            request.deliver(() -> done.accept(result));
          } catch (CancellationException e) {
            request.deliver(() -> failed.accept("Stopped."));
          } catch (InputException e) {
            request.deliver(() -> failed.accept(String.valueOf(e.getMessage())));
          } catch (RuntimeException | OutOfMemoryError e) {
            request.deliver(() -> failed.accept(e.toString()));
          }
        });
  }

  public void cancel() {
    latest.incrementAndGet();
  }

  private final class Request implements Progress {
    private final int number;
    private volatile long nextReport = System.nanoTime() + PAUSE_NANOS;

    Request(int number) {
      this.number = number;
    }

    @Override
    public void report(String stage, double fraction) {
      long now = System.nanoTime();
      if (now - nextReport >= 0) {
        nextReport = now + PAUSE_NANOS;
        deliver(() -> watcher.accept(stage + ", " + (int) (100 * fraction) + "%."));
      }
    }

    @Override
    public boolean cancelled() {
      return latest.get() != number;
    }

    void deliver(Runnable answer) {
      EventQueue.invokeLater(
          () -> {
            if (!cancelled()) {
              answer.run();
            }
          });
    }
  }
}
