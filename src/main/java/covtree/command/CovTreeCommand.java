package covtree.command;

import covtree.task.Workers;
import ij.ImagePlus;
import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** What the commands share: keys, validation and the choice of outputs. One object is one run. */
public abstract class CovTreeCommand implements Command {
  @Parameter(required = false, persist = false)
  private @Nullable ImagePlus image;

  @Parameter(
      label = "Outputs",
      description = "What to make, as a comma-separated list.",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "the first output"))
  private String outputs = "";

  @Parameter(
      label = "Save in folder",
      description = "A folder to write the outputs to.",
      style = "directory",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "not saved")})
  private @Nullable File out;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private final Map<String, Object> results = new TreeMap<>();

  CovTreeCommand() {}

  /** Everything the command can make. The first is the default. */
  public abstract List<OutputKind> outputKinds();

  /** Adds the wanted outputs, and notes for the user. The settings are valid. */
  abstract void compute(Workers workers, Results made);

  /** Throws a {@link UsageException} for settings that are wrong together, whatever the input. */
  void checkSettings() {}

  /** As {@link #checkSettings}, for the keys that say how to read the input. */
  void checkInputSettings() {}

  /** The command's own keys, then those it inherits. */
  public final List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    for (Class<?> type = getClass(); type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Parameter declaration = field.getAnnotation(Parameter.class);
        if (declaration != null && !declaration.label().isEmpty()) {
          keys.add(new Key(this, field));
        }
      }
    }
    return keys;
  }

  public final Key key(String name) {
    List<Key> keys = keys();
    for (Key key : keys) {
      if (key.name().equals(name)) {
        return key;
      }
    }
    String known = keys.stream().map(Key::name).collect(Collectors.joining(", "));
    throw new UsageException("There is no key \"" + name + "\". The keys are " + known + ".");
  }

  /** Sets the input image; for a command on points, the image whose selection may hold them. */
  public final void setImage(@Nullable ImagePlus image) {
    this.image = image;
  }

  final @Nullable ImagePlus image() {
    return image;
  }

  /** The outputs that this run will make, in their declared order. */
  public final List<OutputKind> wantedOutputs() {
    List<OutputKind> kinds = outputKinds();
    if (outputs.isEmpty()) {
      return kinds.subList(0, 1);
    }
    List<String> known = kinds.stream().map(OutputKind::name).collect(Collectors.toList());
    List<String> asked = new ArrayList<>();
    for (String word : outputs.split(",", -1)) {
      String name = word.trim().toLowerCase(Locale.ROOT);
      if (!known.contains(name)) {
        throw new UsageException(
            "There is no output \"" + word + "\". Choose from " + String.join(", ", known) + ".");
      }
      asked.add(name);
    }
    return kinds.stream().filter(kind -> asked.contains(kind.name())).collect(Collectors.toList());
  }

  final boolean wants(OutputKind kind) {
    return wantedOutputs().contains(kind);
  }

  /** The folder named by {@code out}, if any. */
  public final @Nullable File outputFolder() {
    return out;
  }

  /** Checks the settings without reading the input. */
  public final void validate() {
    // CommandService writes the fields directly, so their values may never have been parsed.
    for (Key key : keys()) {
      key.set(key.get());
    }
    wantedOutputs();
    checkInputSettings();
    checkSettings();
  }

  /** Validates and computes. Shows nothing, saves nothing and leaves the input as it was. */
  public final Results execute(Workers workers) {
    validate();
    Results made = new Results();
    compute(workers, made);
    return made;
  }

  @Override
  public final void run() {
    execute(Workers.allCores())
        .outputs()
        .forEach((kind, output) -> results.put(kind.name(), output.toImageJ()));
  }
}
