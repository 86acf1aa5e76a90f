package covtree.table.arrays;

import covtree.task.InputException;
import covtree.task.Memory;
import java.io.EOFException;
import java.io.IOException;

/** The refusals that all binary formats share. */
public final class FileFaults {
  private FileFaults() {}

  /**
   * A file that contradicts itself or its format.
   *
   * @param fault completes "The file is damaged: "
   */
  public static InputException damaged(String fault) {
    return new InputException("The file is damaged: " + fault + ". Copy or save it again.");
  }

  /** Work that a library does on a file. */
  public interface LibraryCall<T> {
    T call() throws IOException;
  }

  /**
   * Runs a library, and turns whatever a damaged file does to it into a refusal. The libraries
   * trust the sizes and links in a file, so a wrong one can exhaust the heap or the stack.
   *
   * @param format such as "HDF5"
   */
  public static <T> T guarded(String format, LibraryCall<T> work) throws IOException {
    try {
      return work.call();
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "The file is damaged, or unpacks to more than the memory holds. Save it again, or give"
              + " Java more memory (-Xmx, or Edit > Options > Memory & Threads).",
          e);
    } catch (IOException | RuntimeException | StackOverflowError | AssertionError e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException) {
          throw (InputException) cause;
        }
        if (cause instanceof EOFException) {
          throw (EOFException) cause;
        }
      }
      throw new InputException(
          "The file is damaged, or uses a part of the "
              + format
              + " format that CovTree cannot read. Copy it again, or export its points as CSV.",
          e);
    }
  }

  /** A count that a file declares, which must fit an int. */
  public static int count(long declared) {
    if (declared < 0) {
      throw damaged("it declares a negative size");
    }
    if (declared > Memory.LONGEST_ARRAY) {
      throw new InputException(
          "The file declares "
              + declared
              + " rows or values, and CovTree reads at most 2 billion. It may be damaged. If it is"
              + " not, split it.");
    }
    return (int) declared;
  }
}
