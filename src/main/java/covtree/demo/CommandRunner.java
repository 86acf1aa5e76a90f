package covtree.demo;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Results;
import covtree.command.save.OutputFiles;
import covtree.imagej.output.Output;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands one after another and keeps what they make. While it is open the files are also in
 * a temporary folder, for later commands to read.
 */
final class CommandRunner implements AutoCloseable {
  private final String stem;
  private final Workers workers;
  private final Consumer<String> log;
  private final File scratch;
  private final Map<String, byte[]> kept = new LinkedHashMap<>();

  CommandRunner(String stem, Workers workers, Consumer<String> log) {
    this.stem = stem;
    this.workers = workers;
    try {
      scratch = Files.createTempDirectory("covtree").toFile();
    } catch (IOException e) {
      throw new InputException("The demo needs a temporary folder: " + e.getMessage() + ".", e);
    }
    this.log = line -> log.accept(line.replace(scratch + File.separator, ""));
  }

  /** Runs a job with {@code key=value} settings. The tag goes before each output's name. */
  Map<String, Output> run(Job job, @Nullable ImagePlus image, String tag, String... settings) {
    log.accept(job.word() + " --" + String.join(" --", settings));
    CovTreeCommand command = job.newCommand();
    command.setImage(image);
    for (String setting : settings) {
      String[] sides = setting.split("=", 2);
      command.key(sides[0]).set(sides[1]);
    }
    Results results = command.execute(workers);
    results.notes().forEach(note -> log.accept("  " + note));
    Map<String, Output> made = new HashMap<>();
    results
        .outputs()
        .forEach(
            (kind, output) -> {
              made.put(kind.name(), output);
              keep(tag + kind.fileName("").substring(1), output::write);
            });
    return made;
  }

  /** Keeps a file, whose name will be the stem, a hyphen and the ending. */
  File keep(String ending, OutputFiles.Content content) {
    File file = file(ending);
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      content.write(bytes);
      kept.put(file.getName(), bytes.toByteArray());
      return Files.write(file.toPath(), bytes.toByteArray()).toFile();
    } catch (IOException e) {
      throw new InputException(file + " cannot be written: " + e.getMessage() + ".", e);
    }
  }

  File file(String ending) {
    return new File(scratch, stem + "-" + ending);
  }

  /** Files that already hold the same bytes are left alone, so the demo can be run twice. */
  List<File> save(File folder, boolean overwrite) {
    List<File> files = new ArrayList<>();
    Map<String, OutputFiles.Content> changed = new LinkedHashMap<>();
    kept.forEach(
        (name, bytes) -> {
          File file = new File(folder, name);
          files.add(file);
          if (!holds(file, bytes)) {
            if (file.exists() && !overwrite) {
              throw new InputException(
                  file
                      + " exists already, and differs. Add --overwrite, or choose another folder.");
            }
            changed.put(name, stream -> stream.write(bytes));
          }
        });
    new OutputFiles(folder, overwrite).write(changed);
    return files;
  }

  private static boolean holds(File file, byte[] bytes) {
    try {
      return file.length() == bytes.length
          && Arrays.equals(Files.readAllBytes(file.toPath()), bytes);
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    kept.keySet().forEach(name -> new File(scratch, name).delete());
    scratch.delete();
  }
}
