package covtree.cli;

import covtree.command.OutputKind;
import covtree.command.UsageException;
import covtree.imagej.io.ImageFormat;
import covtree.table.formats.TableFormats;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/**
 * Turns files, folders and patterns into one sorted list with no repeats. Every shard and every
 * resumed run must come to the same list, so what the batch itself writes is never in it.
 */
final class InputFinder {
  private static final int NAMES_SHOWN = 3;

  private final BatchRequest request;
  private final Consumer<String> notes;
  private final Predicate<String> readable;
  private final Map<String, BatchInput> found = new TreeMap<>();
  private final List<File> otherKinds = new ArrayList<>();
  private final List<File> passedOver = new ArrayList<>();

  private InputFinder(BatchRequest request, Consumer<String> notes) {
    this.request = request;
    this.notes = notes;
    readable = request.readsPoints() ? TableFormats::hasTableExtension : ImageFormat::isImageName;
  }

  /** The whole batch, with a stem of its own for each input. */
  static List<BatchInput> find(BatchRequest request, Consumer<String> notes) {
    InputFinder inputs = new InputFinder(request, notes);
    request.inputs.forEach(inputs::addArgument);
    List<BatchInput> all = new ArrayList<>(inputs.found.values());
    Utf8Restart.check(new ArrayList<>(inputs.found.keySet()));
    UniqueStems.assign(all);
    inputs.noteLeftOut(inputs.otherKinds, "for its extension");
    inputs.noteLeftOut(
        inputs.passedOver,
        "because no coordinates were found, or a text table has the same name (name a file to have"
            + " it read)");
    inputs.noteLeftOut(inputs.removeOwnOutputs(all), "as an output of this batch");
    UniqueStems.assign(all);
    return all;
  }

  private void addArgument(String argument) {
    File file = new File(argument);
    List<File> files = new ArrayList<>();
    String problem = "There is no file " + file + ".";
    if (file.exists()) {
      collect(file, files);
      noteSubfolders(file);
      problem =
          "The folder " + file + " holds no " + (request.readsPoints() ? "tables." : "images.");
    } else if (isPattern(argument)) {
      List<String> parts = Arrays.asList(file.getPath().split(Pattern.quote(File.separator), -1));
      match(
          file.isAbsolute() ? parts.get(0) + File.separator : "",
          parts.subList(file.isAbsolute() ? 1 : 0, parts.size()),
          files);
      problem = "No file matches " + file + ".";
    }
    if (files.isEmpty()) {
      add(file, problem);
    }
    for (File each : files) {
      add(each, problem(each));
    }
  }

  /** Why an entry of a folder cannot be an input; empty if it can. */
  private static String problem(File entry) {
    if (entry.exists()) {
      return entry.isDirectory() ? "The folder " + entry + " cannot be read." : "";
    }
    return entry.getName().indexOf('\ufffd') >= 0
        ? entry + " has a name that is not in the locale's encoding. Rename it."
        : entry + " is a broken link, or has gone.";
  }

  private void noteSubfolders(File folder) {
    File out = BatchInput.resolved(request.folder);
    List<File> below = children(folder + File.separator, new ArrayList<>());
    below.removeIf(child -> !child.isDirectory() || BatchInput.resolved(child).equals(out));
    noteLeftOut(below, "as a subfolder, which '" + new File(folder, "**") + "' would take");
  }

  private void add(File file, String problem) {
    BatchInput input = new BatchInput(file, problem);
    found.putIfAbsent(input.place.getPath(), input);
  }

  private static boolean isPattern(String text) {
    return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  /** Adds a file, or those in a folder that the command can read. */
  private void collect(File file, List<File> files) {
    if (!file.isDirectory()) {
      files.add(file);
      return;
    }
    for (File child : children(file.getPath() + File.separator, files)) {
      if (child.isDirectory()) {
        continue;
      }
      if (!readable.test(child.getName())) {
        otherKinds.add(child);
      } else {
        (request.readsPoints() && TableFormats.isPassedOver(child) ? passedOver : files).add(child);
      }
    }
  }

  /** Follows the rest of a pattern from a prefix that is empty or ends in a separator. */
  private void match(String prefix, List<String> parts, List<File> files) {
    if (parts.isEmpty()) {
      collect(new File(prefix.isEmpty() ? "." : prefix), files);
      return;
    }
    String part = parts.get(0);
    List<String> rest = parts.subList(1, parts.size());
    if (new File(prefix + part).exists()) {
      match(prefix + part + File.separator, rest, files);
    } else if (isPattern(part)) {
      boolean anyDepth = part.equals("**");
      PathMatcher matcher = matcher(part);
      if (anyDepth) {
        match(prefix, rest, files);
      }
      for (File child : children(prefix, files)) {
        Utf8Restart.check(Arrays.asList(child));
        boolean follows =
            anyDepth
                ? child.isDirectory() && !Files.isSymbolicLink(child.toPath())
                : matcher.matches(child.toPath().getFileName());
        if (follows) {
          match(child + File.separator, anyDepth ? parts : rest, files);
        }
      }
    }
  }

  private static PathMatcher matcher(String part) {
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + part);
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          "\"" + part + "\" is neither a file nor a pattern: " + e.getDescription() + ".");
    }
  }

  /** A folder's entries, less the hidden ones and reports. An unreadable folder joins the files. */
  private static List<File> children(String prefix, List<File> files) {
    File folder = new File(prefix.isEmpty() ? "." : prefix);
    String[] names = folder.list();
    if (names == null && folder.isDirectory()) {
      files.add(folder);
    }
    return Arrays.stream(names == null ? new String[0] : names)
        .filter(name -> !name.startsWith(".") && !BatchReport.isReport(name))
        .sorted()
        .map(name -> new File(prefix + name))
        .collect(Collectors.toList());
  }

  private List<File> removeOwnOutputs(List<BatchInput> all) {
    File folder = BatchInput.resolved(request.folder);
    Set<File> outputs = new HashSet<>();
    for (OutputKind kind : request.settings.outputKinds()) {
      all.forEach(input -> outputs.add(new File(folder, kind.fileName(input.stem))));
    }
    List<File> removed = new ArrayList<>();
    all.removeIf(input -> outputs.contains(input.place) && removed.add(input.file));
    return removed;
  }

  private void noteLeftOut(List<File> files, String reason) {
    if (!files.isEmpty()) {
      String names =
          files.stream().limit(NAMES_SHOWN).map(File::getPath).collect(Collectors.joining(", "));
      int more = files.size() - NAMES_SHOWN;
      notes.accept(
          "Left out " + reason + ": " + names + (more > 0 ? " and " + more + " more." : "."));
    }
  }
}
