package covtree.command;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The declaration of one thing that a command can make. */
public final class OutputKind {
  private final String name;
  private final String extension;
  private final String description;
  private final List<KeyCondition> conditions;

  /** Each of {@code when} is a {@link KeyCondition} for the output to hold anything of use. */
  OutputKind(String name, String extension, String description, String... when) {
    this.name = name;
    this.extension = extension;
    this.description = description;
    conditions = Arrays.stream(when).map(KeyCondition::new).collect(Collectors.toList());
  }

  List<KeyCondition> conditions() {
    return conditions;
  }

  /** Whether the command's settings give this output a meaning. */
  public boolean applies(CovTreeCommand command) {
    return conditions.stream().allMatch(condition -> condition.holds(command));
  }

  /** Whether ImageJ has a window for it. The other outputs are only ever files. */
  public boolean opensInImageJ() {
    return Arrays.asList("tif", "png", "csv").contains(extension);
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
