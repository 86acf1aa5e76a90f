package covtree.cli;

import covtree.cli.BatchReport.Row;
import covtree.cli.BatchReport.Status;
import covtree.command.CovTreeCommand;
import covtree.command.OutputKind;
import covtree.command.Results;
import covtree.command.save.CancellableStream;
import covtree.command.save.OutputFiles;
import covtree.command.save.OutputLock;
import covtree.imagej.io.ImageFiles;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.File;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run on one input, from the check of its outputs to their saving. */
final class InputRun {
  private final BatchRequest request;
  private final ResumeReceipts receipts;
  private final Workers workers;
  private final Consumer<String> log;
  private final Row row;
  private @Nullable Throwable failure;

  /** Whether the work has begun and has left nothing behind yet. */
  private boolean working;

  InputRun(
      BatchRequest request,
      ResumeReceipts receipts,
      BatchInput input,
      Workers workers,
      Consumer<String> log) {
    this.request = request;
    this.receipts = receipts;
    this.workers = workers;
    this.log = log;
    row = new Row(input);
  }

  /** Throws nothing. The row stays stopped if the run is canceled. */
  void run(boolean alone, Consumer<String> draftRemover) {
    long start = System.nanoTime();
    try {
      workers.checkCancelled();
      row.status = processInTurn(alone, draftRemover);
    } catch (CancellationException e) {
      row.status = Status.STOPPED;
    } catch (RuntimeException | Error e) {
      row.status = Status.FAILED;
      failure = e;
    }
    row.seconds = (System.nanoTime() - start) / 1e9;
  }

  Row row() {
    return row;
  }

  @Nullable Throwable failure() {
    return failure;
  }

  /** Whether it failed where more memory could have helped. */
  boolean failedAtWork() {
    return failure != null && working;
  }

  private void note(String note) {
    row.messages.add(note);
    log.accept("  " + note);
  }

  /**
   * Another batch may be at the same input, so all from the first check to the last file is one
   * turn.
   */
  private Status processInTurn(boolean alone, Consumer<String> draftRemover) {
    if (!row.input.problem.isEmpty()) {
      throw new InputException(row.input.problem);
    }
    OutputLock lock =
        new OutputFiles(request.folder, request.overwrite).lock(row.input.stem, this::await);
    try {
      for (OutputKind kind : request.settings.wantedOutputs()) {
        draftRemover.accept(kind.fileName(row.input.stem));
      }
      return process(alone);
    } finally {
      lock.close();
    }
  }

  private void await() {
    if (row.messages.isEmpty()) {
      note("Another run is writing this input's outputs to the same folder, so this one waits.");
    }
    workers.checkCancelled();
  }

  private Status process(boolean alone) {
    BatchInput input = row.input;
    List<OutputKind> due = dueOutputs();
    if (due.isEmpty()) {
      note("Skipped: finished by an earlier run.");
      return Status.SKIPPED;
    }
    working = true;
    // ImageJ drops the slices that it has no memory for, and another input may take what was free.
    // Java clears every soft reference before it runs out.
    SoftReference<Object> clearedIfShort = new SoftReference<>(new Object());
    long modified = input.file.lastModified();
    AtomicBoolean failed = new AtomicBoolean();
    return workers.combine(
        () -> compute(input.file, failed),
        () -> ResumeReceipts.fingerprint(input.file, failed::get),
        (results, fingerprint) -> {
          if (!alone && clearedIfShort.get() == null) {
            throw new InputException("Memory ran short beside other inputs.");
          }
          requireUnchanged(input.file, modified);
          save(due, results, fingerprint);
          return Status.DONE;
        });
  }

  private static void requireUnchanged(File file, long modified) {
    if (file.isFile() && file.lastModified() != modified) {
      throw new InputException("It changed while it was read. Run it again when it is complete.");
    }
  }

  private void save(List<OutputKind> due, Results results, String fingerprint) {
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
    BiConsumer<String, File> beforeNaming =
        (name, draft) -> {
          working = false;
          receipts.write(name, draft, fingerprint);
        };
    OutputFiles files = new OutputFiles(request.folder, request.overwrite);
    for (File file : files.write(contents, beforeNaming)) {
      row.outputs.add(file);
      log.accept("  Wrote " + file);
    }
  }

  /** The outputs still to make. Throws, before any work, if one is in the way. */
  private List<OutputKind> dueOutputs() {
    List<OutputKind> due = new ArrayList<>();
    String fingerprint = null;
    for (OutputKind kind : request.settings.wantedOutputs()) {
      File output = new File(request.folder, kind.fileName(row.input.stem));
      if (output.exists() && request.resume) {
        fingerprint =
            fingerprint == null ? ResumeReceipts.fingerprint(row.input.file) : fingerprint;
        String staleness = receipts.staleness(kind, output, fingerprint);
        if (staleness.isEmpty()) {
          row.outputs.add(output);
          continue;
        }
        if (!request.overwrite) {
          throw new InputException(
              output + " " + staleness + ". Add --overwrite to make it again.");
        }
        note(output + " " + staleness + ".");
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

  private Results compute(File file, AtomicBoolean failed) {
    try {
      CovTreeCommand command = request.newCommand();
      if (request.readsPoints()) {
        command.key("file").set(file.getPath());
      } else {
        command.setImage(ImageFiles.open(file, this::note));
      }
      Results results = command.execute(workers);
      results.notes().forEach(this::note);
      results.hints().forEach(this::note);
      return results;
    } catch (RuntimeException | Error e) {
      failed.set(true);
      throw e;
    }
  }
}
