package covtree.command;

/** The declaration of one thing that a command can make. */
public final class OutputKind {
  private final String name;
  private final String extension;
  private final String description;

  OutputKind(String name, String extension, String description) {
    this.name = name;
    this.extension = extension;
    this.description = description;
  }

  /** The word for it in {@code outputs}. */
  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  /** The name of the file that holds this output for an input with the given stem. */
  public String fileName(String stem) {
    return stem + "-" + name + "." + extension;
  }
}
