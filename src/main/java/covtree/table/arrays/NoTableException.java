package covtree.table.arrays;

import covtree.task.InputException;

/** A sound file of a format that can hold tables, which holds something else. */
public final class NoTableException extends InputException {
  private static final long serialVersionUID = 1L;

  public NoTableException(String message) {
    super(message);
  }
}
