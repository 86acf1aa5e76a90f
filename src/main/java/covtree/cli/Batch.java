package covtree.cli;

import covtree.cli.Report.Row;
import covtree.cli.Report.Status;
import covtree.command.CancellableStream;
import covtree.command.CovTreeCommand;
import covtree.command.OutputFiles;
import covtree.command.OutputKind;
import covtree.command.Results;
import covtree.command.UsageException;
import covtree.imagej.ImageFiles;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Runs one job on each input in turn. Whatever happens to one input, the next is tried. */
final class Batch {
  private final Request request;
  private final Terminal terminal;
  private final Workers workers;
  private final OutputFiles files;
  private final Receipts receipts;
  private int wrongUsages;

  Batch(Request request, Terminal terminal) {
    request.requireNamedFiles();
    this.request = request;
    this.terminal = terminal;
    workers = new Workers(request.threads, terminal);
    files = new OutputFiles(request.folder, request.overwrite);
    receipts = new Receipts(request);
  }

  /** Returns the exit status. */
  int run() {
    List<Input> inputs = request.shard.of(Inputs.find(request, terminal::line));
    request.warnings().forEach(terminal::line);
    files.makeFolder();
    files.removeDrafts(outputNames(inputs));
    Report report = new Report(inputs);
    for (int i = 0; i < inputs.size() && !terminal.cancelled(); i++) {
      String counter = inputs.size() > 1 ? "[" + (i + 1) + "/" + inputs.size() + "] " : "";
      terminal.line(counter + inputs.get(i).file);
      attempt(report.rows().get(i));
    }
    if (!isSingleFile(inputs)) {
      terminal.line(report.summary());
      terminal.line("Wrote " + report.write(request));
    }
    if (wrongUsages > 0 && wrongUsages == inputs.size()) {
      return Main.WRONG_USAGE;
    }
    return report.count(Status.FAILED) + report.count(Status.STOPPED) > 0 ? Main.FAILED : Main.DONE;
  }

  /** One file named alone needs no report. */
  private boolean isSingleFile(List<Input> inputs) {
    File named = new File(request.inputs.get(0));
    return request.inputs.size() == 1
        && request.shard.suffix().isEmpty()
        && !named.isDirectory()
        && inputs.size() == 1
        && inputs.get(0).file.equals(named);
  }

  private Set<String> outputNames(List<Input> inputs) {
    Set<String> names = new HashSet<>();
    for (OutputKind kind : request.settings.wantedOutputs()) {
      inputs.forEach(input -> names.add(kind.fileName(input.stem)));
    }
    return names;
  }

  private void attempt(Row row) {
    long start = System.nanoTime();
    try {
      row.status = process(row);
    } catch (CancellationException e) {
      terminal.error("Stopped. Run it again with " + Syntax.RESUME + " to go on from here.");
    } catch (RuntimeException | Error e) {
      wrongUsages += e instanceof UsageException ? 1 : 0;
      String message = terminal.explain(e);
      row.status = Status.FAILED;
      row.messages.add(0, message);
      String path = row.input.file.getPath();
      terminal.error(message.contains(path) ? message : path + ": " + message);
    }
    row.seconds = (System.nanoTime() - start) / 1e9;
  }

  private Status process(Row row) {
    Input input = row.input;
    if (!input.problem.isEmpty()) {
      throw new InputException(input.problem);
    }
    Consumer<String> notes =
        note -> {
          row.messages.add(note);
          terminal.line("  " + note);
        };
    List<OutputKind> due = dueOutputs(row, notes);
    if (due.isEmpty()) {
      notes.accept("Skipped: finished by an earlier run.");
      return Status.SKIPPED;
    }
    long modified = input.file.lastModified();
    AtomicBoolean failed = new AtomicBoolean();
    return workers.combine(
        () -> compute(input.file, notes, failed),
        () -> Receipts.fingerprint(input.file, failed::get),
        (results, fingerprint) -> {
          requireUnchanged(input.file, modified);
          save(row, due, results, fingerprint);
          return Status.DONE;
        });
  }

  private static void requireUnchanged(File file, long modified) {
    if (file.isFile() && file.lastModified() != modified) {
      throw new InputException("It changed while it was read. Run it again when it is complete.");
    }
  }

  private void save(Row row, List<OutputKind> due, Results results, String fingerprint) {
    Map<String, OutputFiles.Content> contents = new LinkedHashMap<>();
    results
        .outputs()
        .forEach(
            (kind, output) -> {
              if (due.contains(kind)) {
                contents.put(
                    kind.fileName(row.input.stem),
                    stream -> output.write(new CancellableStream(stream, workers), workers));
              }
            });
    for (File file :
        files.write(contents, (name, draft) -> receipts.write(name, draft, fingerprint))) {
      row.outputs.add(file);
      terminal.line("  Wrote " + file);
    }
  }

  /** The outputs still to make. Throws, before any work, if one is in the way. */
  private List<OutputKind> dueOutputs(Row row, Consumer<String> notes) {
    List<OutputKind> due = new ArrayList<>();
    String fingerprint = null;
    for (OutputKind kind : request.settings.wantedOutputs()) {
      File output = new File(request.folder, kind.fileName(row.input.stem));
      if (output.exists() && request.resume) {
        fingerprint = fingerprint == null ? Receipts.fingerprint(row.input.file) : fingerprint;
        String staleness = receipts.staleness(output, fingerprint);
        if (staleness.isEmpty()) {
          row.outputs.add(output);
          continue;
        }
        if (!request.overwrite) {
          throw new InputException(
              output + " " + staleness + ". Add --overwrite to make it again.");
        }
        notes.accept(output + " " + staleness + ".");
      } else if (output.exists() && !request.overwrite) {
        throw new InputException(
            output
                + " exists already. Add --overwrite to replace it, or --resume to skip finished"
                + " inputs.");
      }
      due.add(kind);
    }
    return due;
  }

  private Results compute(File file, Consumer<String> notes, AtomicBoolean failed) {
    try {
      CovTreeCommand command = request.newCommand();
      if (request.readsPoints()) {
        command.key("file").set(file.getPath());
      } else {
        command.setImage(ImageFiles.open(file, notes));
      }
      Results results = command.execute(workers);
      results.notes().forEach(notes);
      return results;
    } catch (RuntimeException | Error e) {
      failed.set(true);
      throw e;
    }
  }
}
