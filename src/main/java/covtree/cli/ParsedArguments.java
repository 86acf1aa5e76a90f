package covtree.cli;

import covtree.command.UsageException;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The words after a command, read by its {@link CommandSyntax}. Faults are {@link UsageException}s.
 */
final class ParsedArguments {
  private final ParseResult parsed;

  ParsedArguments(CommandSpec spec, String[] arguments) {
    try {
      // A file's name may begin with @ or hold ${...}.
      spec.interpolateVariables(false);
      parsed =
          new CommandLine(spec)
              .setExpandAtFiles(false)
              .setPosixClusteredShortOptionsAllowed(false)
              .parseArgs(arguments);
    } catch (UnmatchedArgumentException e) {
      String word = e.getUnmatched().get(0).split("=", 2)[0];
      if (!e.isUnknownOption()) {
        throw new UsageException("\"" + word + "\" is one argument too many.");
      }
      String known =
          spec.options().stream()
              .filter(option -> !option.hidden())
              .map(OptionSpec::longestName)
              .collect(Collectors.joining(", "));
      throw new UsageException("There is no option " + word + ". The options are " + known + ".");
    } catch (OverwrittenOptionException e) {
      throw new UsageException(
          ((OptionSpec) e.getOverwritten()).longestName() + " is given twice.");
    } catch (ParameterException e) {
      throw new UsageException(e.getMessage() + ".");
    }
  }

  List<String> inputs() {
    List<String> inputs =
        new ArrayList<>(Arrays.asList(parsed.matchedPositionalValue(0, new String[0])));
    if (parsed.hasMatchedOption(CommandSyntax.FILE)) {
      inputs.add(parsed.matchedOptionValue(CommandSyntax.FILE, ""));
    }
    return inputs;
  }

  File folder() {
    String path = parsed.commandSpec().findOption(CommandSyntax.OUT).getValue();
    if (path == null || path.trim().isEmpty()) {
      throw new UsageException("Name a folder for the outputs: " + CommandSyntax.OUT + " DIR.");
    }
    return new File(path);
  }

  boolean isSet(String flag) {
    return parsed.matchedOptionValue(flag, false);
  }

  /** An option's value as text, or null if it was not given. */
  @Nullable String value(String option) {
    OptionSpec given = parsed.matchedOption(option);
    return given == null ? null : String.valueOf(given.<Object>getValue());
  }

  int threads() {
    String text =
        parsed.matchedOptionValue(
            CommandSyntax.THREADS, "" + Runtime.getRuntime().availableProcessors());
    if (!text.matches("[1-9][0-9]{0,3}")) {
      throw new UsageException(
          "threads must be a whole number from 1 to 9999, not \"" + text + "\".");
    }
    return Integer.parseInt(text);
  }
}
