package covtree.command;

import covtree.task.InputException;

/** A wrong key or value: a fault of the call, whatever the input. */
public final class UsageException extends InputException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
