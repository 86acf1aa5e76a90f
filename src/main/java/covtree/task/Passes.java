package covtree.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Passes over long arrays, on a job's threads. They are too short to report progress. Their pieces
 * have a fixed size, so a sum has the same bits on any number of threads.
 */
public final class Passes {
  /** A result for the items from {@code from} up to but not including {@code to}. */
  public interface Part<T> {
    T of(int from, int to);
  }

  /**
   * The items in a piece. It must be a multiple of 64, so that no two pieces share a word of bits.
   * The size is chosen, not tuned, and changing it changes the rounding of every sum.
   */
  private static final int GRAIN = 1 << 14;

  private Passes() {}

  public static void run(int items, Workers workers, Workers.Range body) {
    workers.silent().forRanges("", items, GRAIN, () -> body);
  }

  /** Visits the items one by one. The tightest loops are faster with {@link #run}. */
  public static void each(int items, Workers workers, IntConsumer body) {
    run(
        items,
        workers,
        (from, to) -> {
          for (int item = from; item < to; item++) {
            body.accept(item);
          }
        });
  }

  /** Each piece's result, in order. */
  public static <T> List<T> collect(int items, Workers workers, Part<T> part) {
    List<T> results = new ArrayList<>(Collections.nCopies(pieces(items), null));
    run(items, workers, (from, to) -> results.set(from / GRAIN, part.of(from, to)));
    return results;
  }

  public static double sum(int items, Workers workers, Part<Double> part) {
    return sums(items, 1, workers, (from, to) -> new double[] {part.of(from, to)})[0];
  }

  /** Several sums at once, from parts that each give an array of that width. */
  public static double[] sums(int items, int width, Workers workers, Part<double[]> part) {
    double[] sums = new double[width];
    for (double[] piece : collect(items, workers, part)) {
      for (int i = 0; i < width; i++) {
        sums[i] += piece[i];
      }
    }
    return sums;
  }

  /** How many of the indices from 0 to {@code items - 1} pass a test. */
  public static int count(int items, Workers workers, IntPredicate test) {
    return mark(items, workers, test, new long[words(items)])[pieces(items)];
  }

  /** Those indices, in order. */
  public static int[] indices(int items, Workers workers, IntPredicate test) {
    long[] marks = new long[words(items)];
    int[] starts = mark(items, workers, test, marks);
    int[] passed = new int[starts[pieces(items)]];
    run(
        items,
        workers,
        (from, to) -> {
          int at = starts[from / GRAIN];
          for (int word = from / Long.SIZE; word < words(to); word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
              passed[at++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
          }
        });
    return passed;
  }

  /** Sets a bit for each index that passes, and returns how many pass before each piece. */
  private static int[] mark(int items, Workers workers, IntPredicate test, long[] marks) {
    int[] starts = new int[pieces(items) + 1];
    run(
        items,
        workers,
        (from, to) -> {
          int passed = 0;
          for (int first = from; first < to; first += Long.SIZE) {
            long bits = 0;
            for (int i = first; i < Math.min(to, first + Long.SIZE); i++) {
              bits |= (test.test(i) ? 1L : 0) << (i - first);
            }
            marks[first / Long.SIZE] = bits;
            passed += Long.bitCount(bits);
          }
          starts[from / GRAIN + 1] = passed;
        });
    for (int piece = 1; piece < starts.length; piece++) {
      starts[piece] += starts[piece - 1];
    }
    return starts;
  }

  private static int pieces(int items) {
    return (int) ((items + GRAIN - 1L) / GRAIN);
  }

  private static int words(int items) {
    return (int) ((items + Long.SIZE - 1L) / Long.SIZE);
  }
}
