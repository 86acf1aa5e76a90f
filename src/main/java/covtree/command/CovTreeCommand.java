package covtree.command;

import covtree.command.save.CancellableStream;
import covtree.command.save.OutputFiles;
import covtree.command.save.OutputLock;
import covtree.command.save.OutputStems;
import covtree.imagej.StatusBarProgress;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.convert.ConvertService;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** What the commands share: keys, validation and the choice of outputs. One object is one run. */
public abstract class CovTreeCommand implements Command, Cancelable {
  static final String OUTPUTS = "outputs";

  // An Object, because SciJava drops a value that it cannot convert, and carries on without it.
  @Parameter(required = false, persist = false)
  private @Nullable Object image;

  @Parameter(required = false, persist = false)
  private @Nullable ConvertService converter;

  @Parameter(
      label = "Outputs",
      description = "What to make, as a comma-separated list.",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.DELIVERY), @Attr(name = Key.UNSET, value = "the first output")})
  private String outputs = "";

  @Parameter(
      label = "Save in folder",
      description = "A folder to write the outputs to.",
      style = "directory",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.DELIVERY),
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.UNSET, value = "not saved")
      })
  private @Nullable File out;

  @Parameter(
      label = "Replace saved files",
      description = "Whether to replace files of the same name in that folder.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.DELIVERY),
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.WHEN, value = "out!=")
      })
  private boolean overwrite;

  /** For scripts: each output under its name, as an ImagePlus, Overlay, ResultsTable or Roi[]. */
  @SuppressWarnings("UnusedVariable") // SciJava reads it
  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private Map<String, Object> results = Collections.emptyMap();

  /** For scripts: what was read, chosen and left out, one line each. */
  @SuppressWarnings("UnusedVariable") // SciJava reads it
  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private String notes = "";

  private final Set<String> given = new HashSet<>();
  private final Map<String, ImagePlus> namedImages = new LinkedHashMap<>();
  private volatile @Nullable String cancelReason;
  private String stemSuffix = "";
  private Results lastRun = new Results();

  CovTreeCommand() {}

  /** Everything the command can make. The first is the default. */
  public abstract List<OutputKind> outputKinds();

  /** Adds the wanted outputs, and notes for the user. The settings are valid. */
  abstract void compute(Workers workers, Results made);

  /** Throws a {@link UsageException} for settings that are wrong together, whatever the input. */
  void checkSettings() {}

  /** The value that the other settings give a key which is unset, or empty text. */
  String impliedValue(String name) {
    return "";
  }

  /** What leaving a key unset means under the other settings, for a dialog to show. */
  public String unsetMeaning(Key key) {
    return key.unsetMeaning();
  }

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

  public final @Nullable ImagePlus image() {
    if (image == null) {
      return null;
    }
    ImagePlus converted = toImage("image", image);
    image = converted;
    return converted;
  }

  /** Whether an input image was passed, be it one that CovTree can read or not. */
  public final boolean hasImage() {
    return image != null;
  }

  final ImagePlus toImage(String keyName, Object value) {
    ImagePlus converted =
        value instanceof ImagePlus
            ? (ImagePlus) value
            : converter == null ? null : converter.convert(value, ImagePlus.class);
    if (converted == null || converted.getWidth() == 0) {
      throw new UsageException(
          keyName
              + " must be an image, but this "
              + value.getClass().getSimpleName()
              + " cannot be converted to one. Pass an ImagePlus.");
    }
    return converted;
  }

  final void markGiven(String keyName) {
    given.add(keyName);
  }

  /** A new command with this one's image, and its values for the chosen keys. */
  public final CovTreeCommand copy(Predicate<Key> chosen) {
    CovTreeCommand copy = Job.of(this).newCommand();
    copy.image = image;
    copy.converter = converter;
    copy.stemSuffix = stemSuffix;
    keys().stream().filter(chosen).forEach(key -> copy.key(key.name()).copy(key));
    return copy;
  }

  /** The chosen keys' values, as text that is equal for equal settings. */
  public final String describe(Predicate<Key> chosen) {
    return keys().stream().filter(chosen).map(Key::get).collect(Collectors.joining("\n"));
  }

  /** The image that a key names, or null if it is unset. A file is opened once in a run. */
  final @Nullable ImagePlus imageOf(String name) {
    Key key = key(name);
    return key.get().isEmpty() ? null : namedImages.computeIfAbsent(name, unused -> key.image());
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

  /** As {@link #wants}, by name, and with no complaint about a wrong list. */
  public final boolean namesOutput(String name) {
    String list = outputs.isEmpty() ? outputKinds().get(0).name() : outputs;
    return Arrays.stream(list.split(",", -1)).anyMatch(word -> word.trim().equalsIgnoreCase(name));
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
    namedImages.clear();
    keys().forEach(Key::validate);
    image();
    wantedOutputs();
    checkInputSettings();
    checkSettings();
  }

  /** Validates and computes. Shows nothing, saves nothing and leaves the input as it was. */
  public final Results execute(Workers workers) {
    validate();
    Results made = new Results();
    compute(workers, made);
    SettingsReport.noteIdleRequests(this, given, made);
    return made;
  }

  /**
   * The settings as Show Info records them, one to a line, for a methods section to quote.
   *
   * @param resolved what the run took for keys that were left unset
   */
  final String settingsRecord(Map<String, ?> resolved) {
    return SettingsReport.record(this, resolved);
  }

  final String settingsRecord() {
    return settingsRecord(Collections.emptyMap());
  }

  /** What the names of the outputs start with inside ImageJ: the input's, less its extension. */
  public final String stem() {
    return inputStem() + stemSuffix;
  }

  final String inputStem() {
    return readsFile() ? OutputStems.ofFile(inputTitle()) : OutputStems.ofTitle(inputTitle());
  }

  /** Sets this run's outputs apart from others of the same input, as "-zoom" does. */
  public final void extendStem(String suffix) {
    stemSuffix = suffix;
  }

  /** What the names of the saved outputs start with. */
  private String fileStem() {
    return readsFile() ? stem() : OutputStems.portable(stem());
  }

  /** Whether {@link #inputTitle} is the name of a file. */
  boolean readsFile() {
    ImagePlus input = image();
    FileInfo source = input == null ? null : input.getOriginalFileInfo();
    return source != null
        && inputTitle().equals(source.fileName)
        && new File(source.directory, source.fileName).isFile();
  }

  /** The input's file name or window title. */
  String inputTitle() {
    ImagePlus input = image();
    return input == null ? "covtree" : input.getTitle();
  }

  /** As {@link #execute}, and then writes the files if {@code out} names a folder. */
  public final Results executeAndSave(Workers workers) {
    if (out == null) {
      return execute(workers);
    }
    validate();
    OutputFiles files = new OutputFiles(out, overwrite);
    List<File> existing = files.existing(wantedOutputs(), fileStem());
    if (!overwrite && !existing.isEmpty()) {
      throw new InputException(
          existing.get(0) + " exists already. Choose another folder, or set overwrite=true.");
    }
    Results made = execute(workers);
    Map<String, OutputFiles.Content> contents = new LinkedHashMap<>();
    made.outputs()
        .forEach(
            (kind, output) ->
                contents.put(
                    kind.fileName(fileStem()),
                    stream -> output.write(new CancellableStream(stream, workers), workers)));
    OutputLock lock = files.lock(fileStem(), workers::checkCancelled);
    try {
      files.write(contents).forEach(file -> made.note("Saved " + file));
    } finally {
      lock.close();
    }
    return made;
  }

  /** How SciJava runs the command. Bad input is thrown; a canceled run has no results. */
  @Override
  public final void run() {
    try (StatusBarProgress status = new StatusBarProgress(this::isCanceled)) {
      lastRun = executeAndSave(status.workers());
    } catch (CancellationException e) {
      cancel(cancelReason);
      return;
    }
    Map<String, Object> named = new LinkedHashMap<>();
    lastRun.outputs().forEach((kind, output) -> named.put(kind.name(), output.toImageJ()));
    results = named;
    notes = String.join("\n", lastRun.notes());
  }

  /** What {@link #run} made. */
  public final Results lastRun() {
    return lastRun;
  }

  @Override
  public final void cancel(@Nullable String reason) {
    cancelReason = reason == null ? "CovTree was stopped." : reason;
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final @Nullable String getCancelReason() {
    return cancelReason;
  }
}
