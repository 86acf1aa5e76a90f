package covtree.task;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;

/** Refuses work that will not fit, before anything is allocated. */
public final class Memory {
  /** The longest array that every JVM can allocate. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

  /**
   * Chosen as a margin, not measured: collectors fail on large arrays well before the heap is full.
   */
  private static final double USABLE_SHARE = 0.85;

  private static final List<Runnable> CACHES = new CopyOnWriteArrayList<>();

  private Memory() {}

  /** Names a way to empty a cache, which is done before any work is refused. */
  public static void onShortage(Runnable emptying) {
    CACHES.add(emptying);
  }

  /** Bytes that can still be allocated. */
  public static long available() {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return Math.max(0, (long) (USABLE_SHARE * runtime.maxMemory()) - used);
  }

  /** Whether that many more bytes fit. A no is given, and explained, with the garbage collected. */
  public static boolean fits(double bytes) {
    if (bytes > available()) {
      System.gc();
    }
    if (bytes > available() && !CACHES.isEmpty()) {
      CACHES.forEach(Runnable::run);
      System.gc();
    }
    return bytes <= available();
  }

  /**
   * Throws unless that many more bytes fit.
   *
   * @param what the subject of the message, such as "A grid of 9000 x 9000 pixels"
   * @param remedy a setting that would fit, such as "Use pixelsize=20"
   */
  public static void require(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw refusal(bytes, what, remedy);
    }
  }

  /** The exception that {@link #require} throws. */
  public static InputException refusal(double bytes, String what, String remedy) {
    return new InputException(
        String.format(
            "%s needs %s of memory and %s is free. %s, or give Java more memory (-Xmx, or Edit >"
                + " Options > Memory & Threads).",
            what, describe(bytes), describe((double) available()), remedy));
  }

  private static String describe(double bytes) {
    double megabytes = bytes / (1 << 20);
    if (megabytes > 1024e6) {
      return "over a million GB";
    }
    return megabytes < 1024
        ? String.format(Locale.ROOT, "%.0f MB", megabytes)
        : String.format(Locale.ROOT, "%,.1f GB", megabytes / 1024);
  }
}
