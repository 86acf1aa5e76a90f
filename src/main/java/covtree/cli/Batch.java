package covtree.cli;

import covtree.cli.BatchReport.Row;
import covtree.cli.BatchReport.Status;
import covtree.command.OutputKind;
import covtree.command.UsageException;
import covtree.command.save.OutputFiles;
import covtree.task.Memory;
import covtree.task.Workers;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Runs one job on each input. Whatever happens to one input, the next is tried. */
final class Batch implements ParallelBatch.Work {
  /** Chosen: each input has threads of its own, so more at once would mostly take memory. */
  private static final int MOST_AT_ONCE = 8;

  // A rough guess at an input's need for memory. A wrong one costs only time.
  private static final double BYTES_PER_FILE_BYTE = 20;
  private static final double LEAST_BYTES = 256e6;

  private final BatchRequest request;
  private final Terminal terminal;
  private final ResumeReceipts receipts;
  private final List<BatchInput> inputs;
  private final BatchReport report;
  private Consumer<String> draftRemover = name -> {};
  private int wrongUsages;
  private boolean stopped;

  Batch(BatchRequest request, Terminal terminal) {
    request.requireNamedFiles();
    this.request = request;
    this.terminal = terminal;
    receipts = new ResumeReceipts(request);
    inputs = request.shard.of(InputFinder.find(request, terminal::line));
    report = new BatchReport(inputs);
  }

  /** Returns the exit status. */
  int run() {
    OutputFiles files = new OutputFiles(request.folder, request.overwrite);
    files.makeFolder();
    draftRemover = files.draftRemover();
    report.noteEarlierReport(request);
    Set<String> outputNames = outputNames();
    new ParallelBatch(inputs.size(), this, request.threads, terminal)
        .run(inputsAtOnce(outputNames));
    if (!isSingleFile()) {
      terminal.line(report.summary());
      terminal.line("Wrote " + report.write(request));
    }
    if (wrongUsages > 0 && wrongUsages == inputs.size()) {
      return Main.WRONG_USAGE;
    }
    return report.count(Status.FAILED) + report.count(Status.STOPPED) > 0 ? Main.FAILED : Main.DONE;
  }

  /** One file named alone needs no report. */
  private boolean isSingleFile() {
    File named = new File(request.inputs.get(0));
    return request.inputs.size() == 1
        && request.shard.suffix().isEmpty()
        && !named.isDirectory()
        && inputs.size() == 1
        && inputs.get(0).file.equals(named);
  }

  private Set<String> outputNames() {
    Set<String> names = new HashSet<>();
    for (OutputKind kind : request.settings.wantedOutputs()) {
      inputs.forEach(input -> names.add(kind.fileName(input.stem)));
    }
    return names;
  }

  /** How many inputs may run at once. */
  private int inputsAtOnce(Set<String> outputNames) {
    double bytes = LEAST_BYTES;
    for (BatchInput input : inputs) {
      // A pipe cannot be tried twice, and one input's output must be whole before another reads it.
      if ((input.problem.isEmpty() && input.file.exists() && !input.file.isFile())
          || outputNames.contains(input.file.getName())) {
        return 1;
      }
      bytes = Math.max(bytes, BYTES_PER_FILE_BYTE * (double) input.file.length());
    }
    return (int)
        Math.min(Math.min(request.threads, MOST_AT_ONCE), (double) Memory.available() / bytes);
  }

  @Override
  public void announce(int input) {
    String counter = inputs.size() > 1 ? "[" + (input + 1) + "/" + inputs.size() + "] " : "";
    terminal.line(counter + inputs.get(input).file);
  }

  @Override
  public ParallelBatch.Outcome run(int input, Workers workers, boolean alone) {
    List<String> held = new ArrayList<>();
    InputRun inputRun =
        new InputRun(
            request, receipts, inputs.get(input), workers, alone ? terminal::line : held::add);
    inputRun.run(alone, draftRemover);
    return new ParallelBatch.Outcome() {
      @Override
      public boolean mayHaveLackedMemory() {
        return inputRun.failedAtWork();
      }

      @Override
      public void report() {
        held.forEach(terminal::line);
        conclude(input, inputRun);
      }
    };
  }

  private void conclude(int input, InputRun inputRun) {
    Row row = inputRun.row();
    report.replace(input, row);
    Throwable failure = inputRun.failure();
    if (failure != null) {
      wrongUsages += failure instanceof UsageException ? 1 : 0;
      String message = terminal.explain(failure);
      row.messages.add(0, message);
      String path = row.input.file.getPath();
      terminal.error(message.contains(path) ? message : path + ": " + message);
    } else if (row.status == Status.STOPPED && !stopped) {
      stopped = true;
      terminal.error("Stopped. Run it again with " + CommandSyntax.RESUME + " to go on from here.");
    }
  }
}
