package covtree.command.reconstruct;

import covtree.task.Workers;
import java.lang.ref.SoftReference;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One run's access to what earlier runs worked out: the points that they read, the models that they
 * fitted and the images that they drew. A value's name covers all that it depends on, so it is the
 * very value that the run would compute. Values must never be changed.
 */
public final class RunCache {
  /** The steps whose results are kept, each with the number of results that are. */
  enum Step {
    READ(1),
    /** The whole image's models, a picture's and a zoom's. */
    FIT(3),
    /** The images of those, and an error. */
    DRAW(4);

    private final int kept;

    Step(int kept) {
      this.kept = kept;
    }
  }

  /** What the runs of one ImageJ share. */
  public static final class Store {
    private final Map<Step, Shelf> shelves = new EnumMap<>(Step.class);

    private synchronized Shelf shelf(Step step) {
      return shelves.computeIfAbsent(step, unused -> new Shelf(step.kept));
    }

    public synchronized void clear() {
      shelves.values().forEach(Shelf::clear);
    }
  }

  /** About what a table, or a model of it, holds for each point. */
  private static final double BYTES_PER_POINT = 100;

  /** A value that would take more of Java's memory than this share is not kept. */
  private static final double LARGEST_SHARE = 1.0 / 8;

  private static final int POLL_MILLIS = 50;

  private final @Nullable Store store;
  private final Supplier<String> signing;
  private @Nullable String signature;

  /**
   * @param store null to keep nothing
   * @param signing gives text that differs whenever any input of the run does, or empty text if
   *     that cannot be told. It is called once, on the run's thread.
   */
  public RunCache(@Nullable Store store, Supplier<String> signing) {
    this.store = store;
    this.signing = signing;
  }

  /** Keeps nothing, as the command line and scripts need. */
  public static RunCache none() {
    return new RunCache(null, () -> "");
  }

  /** Whether anything is kept. If not, a name need not be worked out. */
  boolean isActive() {
    return store != null;
  }

  /** The points that were read from this run's inputs with those settings, or else new ones. */
  public <T> T read(
      String settings, Class<T> type, Supplier<T> work, ToIntFunction<T> points, Workers workers) {
    if (signature == null) {
      signature = signing.get();
    }
    return signature.isEmpty()
        ? work.get()
        : get(Step.READ, signature + "\n" + settings, type, work, points, workers);
  }

  /**
   * The kept value, or else a new one. If another run is at the same step, it waits for that one.
   *
   * @param points how many points a value holds
   */
  <T> T get(
      Step step,
      String name,
      Class<T> type,
      Supplier<T> work,
      ToIntFunction<T> points,
      Workers workers) {
    if (store == null) {
      return work.get();
    }
    Shelf shelf = store.shelf(step);
    await(shelf.busy, workers);
    try {
      T value = find(step, name, type);
      if (value == null) {
        shelf.makeRoom();
        value = work.get();
        offer(step, name, value, BYTES_PER_POINT * points.applyAsInt(value));
      }
      return value;
    } finally {
      shelf.busy.unlock();
    }
  }

  /** The kept value, or null. It never waits. */
  <T> @Nullable T find(Step step, String name, Class<T> type) {
    Object value = store == null ? null : store.shelf(step).find(name);
    return type.isInstance(value) ? type.cast(value) : null;
  }

  /** Keeps a value of so many bytes unless it would crowd the memory, and says whether it did. */
  boolean offer(Step step, String name, Object value, double bytes) {
    if (store == null || bytes > LARGEST_SHARE * Runtime.getRuntime().maxMemory()) {
      return false;
    }
    store.shelf(step).put(name, value);
    return true;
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
      values.remove(name);
      makeRoom();
      values.put(name, new SoftReference<>(value));
    }

    synchronized void clear() {
      values.clear();
    }
  }
}
