package covtree.command.reconstruct;

import covtree.task.Workers;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One run's access to what earlier runs worked out: the points that they read, and the models that
 * they fitted. A value is found under the input's signature and the settings that it depends on, so
 * it is the very value that the run would compute. Values must never be changed.
 */
public final class RunCache {
  /** The steps whose results are kept, each with the number of results that are. */
  public enum Step {
    READ(1),
    /** The whole image's models, a picture's and a zoom's. */
    FIT(3);

    private final int kept;

    Step(int kept) {
      this.kept = kept;
    }
  }

  /** What the runs of one ImageJ share. It holds results for one input at a time. */
  public static final class Store {
    private final Shelf read = new Shelf(Step.READ.kept);
    private final Shelf fit = new Shelf(Step.FIT.kept);
    private String signature = "";

    private synchronized Shelf shelf(Step step, String wanted) {
      if (!signature.equals(wanted)) {
        signature = wanted;
        read.clear();
        fit.clear();
      }
      return step == Step.READ ? read : fit;
    }
  }

  /** A generous bound on a full store, from the 130 to 170 bytes a point that one run may take. */
  private static final double BYTES_PER_POINT = 400;

  private static final int POLL_MILLIS = 50;

  private final Store store;
  private final Supplier<String> signing;
  private @Nullable String signature;

  /**
   * @param signing gives text that differs whenever any input of the run does, or empty text if
   *     that cannot be told. It is called once, on the run's thread.
   */
  public RunCache(Store store, Supplier<String> signing) {
    this.store = store;
    this.signing = signing;
  }

  /** Keeps nothing, as the command line and scripts need. */
  public static RunCache none() {
    return new RunCache(new Store(), () -> "");
  }

  private String signature() {
    if (signature == null) {
      signature = signing.get();
    }
    return signature;
  }

  /** The kept value, or null. It never waits. */
  public <T> @Nullable T find(Step step, String settings, Class<T> type) {
    return signature().isEmpty()
        ? null
        : type.cast(store.shelf(step, signature()).find(name(settings, type)));
  }

  private String name(String settings, Class<?> type) {
    return String.join("\n", signature(), type.getName(), settings);
  }

  /**
   * The kept value, or else a new one. If another run is at the same step, it waits for that one.
   *
   * @param points how many points a value holds. One that would crowd the memory is not kept.
   */
  public <T> T get(
      Step step,
      String settings,
      Class<T> type,
      Supplier<T> work,
      ToIntFunction<T> points,
      Workers workers) {
    if (signature().isEmpty()) {
      return work.get();
    }
    Shelf shelf = store.shelf(step, signature());
    await(shelf.busy, workers);
    try {
      T value = find(step, settings, type);
      if (value == null) {
        shelf.makeRoom();
        value = work.get();
        if (BYTES_PER_POINT * points.applyAsInt(value) < Runtime.getRuntime().maxMemory() / 2.0) {
          shelf.put(name(settings, type), value);
        }
      }
      return value;
    } finally {
      shelf.busy.unlock();
    }
  }

  private static void await(ReentrantLock lock, Workers workers) {
    try {
      while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        workers.checkCancelled();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** One step's results, the least recently used first. Java drops them if memory runs out. */
  private static final class Shelf {
    final ReentrantLock busy = new ReentrantLock();

    private final int kept;
    private final Map<String, SoftReference<Object>> values = new LinkedHashMap<>(4, 1, true);

    Shelf(int kept) {
      this.kept = kept;
    }

    synchronized @Nullable Object find(String name) {
      SoftReference<Object> value = values.get(name);
      return value == null ? null : value.get();
    }

    synchronized void makeRoom() {
      while (values.size() >= kept) {
        values.remove(values.keySet().iterator().next());
      }
    }

    synchronized void put(String name, Object value) {
      values.put(name, new SoftReference<>(value));
    }

    synchronized void clear() {
      values.clear();
    }
  }
}
