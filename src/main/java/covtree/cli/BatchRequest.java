package covtree.cli;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.command.UsageException;
import covtree.task.InputException;
import java.io.File;
import java.util.List;

/** A job's command line, checked as far as it can be without reading an input. */
final class BatchRequest {
  final Job job;
  final List<String> inputs;
  final File folder;
  final boolean overwrite;
  final boolean resume;
  final Shard shard;
  final int threads;

  /** A command with the settings and no input, to ask about them. */
  final CovTreeCommand settings;

  private final ParsedArguments arguments;

  BatchRequest(Job job, ParsedArguments arguments) {
    this.job = job;
    this.arguments = arguments;
    settings = newCommand(job, arguments);
    settings.validate();
    inputs = arguments.inputs();
    checkInputs(inputs, settings);
    folder = arguments.folder();
    overwrite = arguments.isSet(CommandSyntax.OVERWRITE);
    resume = arguments.isSet(CommandSyntax.RESUME);
    shard = Shard.parse(arguments.value(CommandSyntax.SHARD));
    threads = arguments.threads();
  }

  CovTreeCommand newCommand() {
    return newCommand(job, arguments);
  }

  private static CovTreeCommand newCommand(Job job, ParsedArguments arguments) {
    CovTreeCommand command = job.newCommand();
    for (Key key : CommandSyntax.settings(command)) {
      String value = arguments.value("--" + key.name());
      if (value != null) {
        key.set(value);
      }
    }
    return command;
  }

  private static void checkInputs(List<String> inputs, CovTreeCommand settings) {
    if (inputs.isEmpty() || inputs.contains("")) {
      throw new UsageException("Name an input: a file, a folder or a pattern.");
    }
    for (Key key : settings.keys()) {
      for (String input : inputs) {
        if (input.startsWith(key.name() + "=") && !new File(input).exists()) {
          throw new UsageException("There is no file " + input + ". Did you mean --" + input + "?");
        }
      }
    }
  }

  /** Fails once for a missing file such as {@code queries}, not once for each input. */
  void requireNamedFiles() {
    for (Key key : CommandSyntax.settings(settings)) {
      String path = key.namesFile() && key.applies() ? key.get() : "";
      if (!path.isEmpty() && !new File(path).exists()) {
        throw new InputException("There is no file " + path + " for --" + key.name() + ".");
      }
    }
  }

  boolean readsPoints() {
    return settings instanceof PointCommand;
  }
}
