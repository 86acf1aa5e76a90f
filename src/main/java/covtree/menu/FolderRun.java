package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.PointCommand;
import covtree.command.save.OutputFiles;
import covtree.imagej.StatusBarProgress;
import covtree.imagej.io.ImageFiles;
import covtree.imagej.io.ImageFormat;
import covtree.imagej.output.TableOutput;
import covtree.menu.windows.KeyLabels;
import covtree.menu.windows.OutputPresenter;
import covtree.menu.windows.TableWindows;
import covtree.table.Table;
import covtree.table.formats.TableFormats;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** One command on each file of a folder in turn. A file that fails does not stop the others. */
final class FolderRun {
  private static final String DONE = "done";
  private static final int NAMES_SHOWN = 5;

  final Job job;
  final File from;
  final File to;

  private final boolean readsPoints;
  private final List<File> files = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  /** Lists the inputs, and throws if there are none. */
  FolderRun(Job job, File from, File to) {
    this.job = job;
    this.from = from;
    this.to = to;
    readsPoints = job.newCommand() instanceof PointCommand;
    File[] entries = from.listFiles(entry -> !entry.getName().startsWith("."));
    if (entries == null) {
      throw new InputException("There is no folder " + from + " that can be read.");
    }
    if (isSameFolder(from, to)) {
      throw new InputException(
          "Choose a different folder to save in. Otherwise a later run would take the outputs for"
              + " inputs.");
    }
    Arrays.sort(entries);
    for (File entry : entries) {
      if (!entry.isDirectory() && isInput(entry)) {
        files.add(entry);
      } else if (!isSameFolder(entry, to)) {
        leftOut.add(entry.getName());
      }
    }
    if (files.isEmpty()) {
      throw new InputException("The folder " + from + " holds no " + kind() + ".");
    }
  }

  private boolean isInput(File file) {
    String name = file.getName();
    return readsPoints
        ? TableFormats.hasTableExtension(name) && !TableFormats.isPassedOver(file)
        : ImageFormat.isImageName(name);
  }

  private String kind() {
    return readsPoints ? "tables" : "images";
  }

  private static boolean isSameFolder(File first, File second) {
    try {
      return first.getCanonicalFile().equals(second.getCanonicalFile());
    } catch (IOException e) {
      throw new InputException(second + " is not a usable path: " + e.getMessage() + ".", e);
    }
  }

  int size() {
    return files.size();
  }

  /** A command with default settings that saves into the output folder. */
  CovTreeCommand newCommand() {
    CovTreeCommand command = job.newCommand();
    command.key("out").set(to.getPath());
    return command;
  }

  /** The file for a dialog to show. */
  File firstReadable() {
    String problem = "";
    for (File file : files) {
      try {
        CovTreeCommand command = open(newCommand(), file, new ArrayList<>());
        if (readsPoints) {
          ((PointCommand) command).previewColumns();
        }
        return file;
      } catch (InputException e) {
        problem = String.valueOf(e.getMessage());
      }
    }
    throw new InputException("None of the " + kind() + " in " + from + " can be read. " + problem);
  }

  private CovTreeCommand open(CovTreeCommand settings, File file, List<String> notes) {
    CovTreeCommand command = settings.copy(key -> true);
    if (readsPoints) {
      command.setImage(null);
      command.key("file").set(file.getPath());
    } else {
      command.setImage(ImageFiles.open(file, notes::add));
    }
    return command;
  }

  /** Logs each file's notes, and then shows a table of what became of each. */
  void run(CovTreeCommand settings, boolean inDialogWords) {
    new OutputFiles(to, false).makeFolder();
    List<String> outcomes = new ArrayList<>();
    Map<String, File> byStem = new HashMap<>();
    try (StatusBarProgress status = new StatusBarProgress(() -> false)) {
      Workers workers = status.workers();
      for (File file : files) {
        List<String> notes = new ArrayList<>();
        String outcome = process(settings, file, byStem, notes, workers);
        if (inDialogWords) {
          outcome = KeyLabels.inDialogWords(outcome, settings);
          notes.replaceAll(note -> KeyLabels.inDialogWords(note, settings));
        }
        outcomes.add(outcome);
        String place = " (" + outcomes.size() + " of " + files.size() + ")";
        OutputPresenter.log(job.menuLabel(), file.getName() + place, notes);
      }
      Table report =
          new Table(files.size())
              .addText("file", row -> files.get(row).getName())
              .addText("result", outcomes::get);
      TableWindows.prepare(from.getName() + "-report", new TableOutput(report), workers).run();
    } finally {
      IJ.log(summary(outcomes));
    }
  }

  private String process(
      CovTreeCommand settings,
      File file,
      Map<String, File> byStem,
      List<String> notes,
      Workers workers) {
    String problem;
    try {
      workers.checkCancelled();
      CovTreeCommand command = open(settings, file, notes);
      // Windows and macOS take names that differ only in case for the same file.
      File twin = byStem.putIfAbsent(command.stem().toLowerCase(Locale.ROOT), file);
      if (twin != null) {
        throw new InputException(
            "Its outputs would have the same names as those of " + twin.getName() + ". Rename it.");
      }
      notes.addAll(command.executeAndSave(workers).notes());
      return DONE;
    } catch (CancellationException e) {
      throw e;
    } catch (InputException e) {
      problem = String.valueOf(e.getMessage());
    } catch (RuntimeException | OutOfMemoryError e) {
      problem = e.toString();
    }
    notes.add("Failed: " + problem);
    return "Failed: " + problem;
  }

  private String summary(List<String> outcomes) {
    long done = outcomes.stream().filter(DONE::equals).count();
    String text =
        "CovTree saved the outputs of " + done + " of " + size() + " files in " + to + ".";
    if (done < outcomes.size()) {
      text += " " + (outcomes.size() - done) + " failed.";
    }
    if (outcomes.size() < size()) {
      text += " It was stopped before the rest.";
    }
    if (!leftOut.isEmpty()) {
      int more = leftOut.size() - NAMES_SHOWN;
      text +=
          ("\n  Left out, as they are not " + kind() + ": ")
              + String.join(", ", leftOut.subList(0, Math.min(NAMES_SHOWN, leftOut.size())))
              + (more > 0 ? " and " + more + " more." : ".");
    }
    return text;
  }
}
