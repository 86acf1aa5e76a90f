package covtree.cli;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.command.PointCommand;
import covtree.command.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The flags and help of each command. A job's own flags come from its {@link Key}s. */
final class CommandSyntax {
  static final String DEMO = "demo";
  static final String SAMPLES = "samples";
  static final String GUI = "gui";

  static final String OUT = "--out";
  static final String OVERWRITE = "--overwrite";
  static final String RESUME = "--resume";
  static final String SHARD = "--shard";
  static final String THREADS = "--threads";
  static final String FILE = "--file";
  static final String DEBUG = "--debug";

  private static final int HELP_WIDTH = 100;

  private CommandSyntax() {}

  private static Map<String, String> summaries() {
    Map<String, String> summaries = new LinkedHashMap<>();
    for (Job job : Job.values()) {
      summaries.put(job.word(), job.summary());
    }
    summaries.put(DEMO, "Run the paper's experiment on an image, and make a contact sheet.");
    summaries.put(SAMPLES, "Write the sample images and the sample table.");
    summaries.put(GUI, "Start ImageJ with CovTree in its Plugins menu.");
    return summaries;
  }

  static @Nullable Job job(String word) {
    for (Job job : Job.values()) {
      if (job.word().equals(word)) {
        return job;
      }
    }
    return null;
  }

  /** The keys that are flags of their own name. */
  static List<Key> settings(CovTreeCommand command) {
    List<Key> keys = new ArrayList<>(command.keys());
    // The batch sets the input, the folder and whether files are replaced.
    keys.removeIf(
        key ->
            key.namesSource()
                || key.needsImageJ()
                || Arrays.asList(OUT, OVERWRITE).contains("--" + key.name()));
    return keys;
  }

  static CommandSpec of(String word) {
    Map<String, String> summaries = summaries();
    if (!summaries.containsKey(word)) {
      throw new UsageException(
          "There is no command \""
              + word
              + "\". Choose from "
              + String.join(", ", summaries.keySet())
              + ".");
    }
    CommandSpec spec = CommandSpec.create().name("covtree " + word);
    spec.usageMessage()
        .description(summaries.get(word), "")
        .sortOptions(false)
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(24);
    Job job = job(word);
    if (job != null) {
      addJob(spec, job.newCommand());
    } else if (word.equals(GUI)) {
      addInputs(spec, "FILE", "0..*", "Files to open.", "[FILE...]");
    } else if (word.equals(DEMO)) {
      addInputs(
          spec, "IMAGE", "0..1", "The image. Default: the sample galaxy.", "[IMAGE] [--out DIR]");
      addFolder(spec, "covtree-demo");
      addThreads(spec);
    } else {
      spec.usageMessage().customSynopsis(spec.name() + " [--out DIR]");
      addFolder(spec, "covtree-samples");
    }
    spec.addOption(flag(DEBUG, "Print the stack trace of a failure, for a bug report.").build());
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static void addJob(CommandSpec spec, CovTreeCommand command) {
    boolean points = command instanceof PointCommand;
    String inputs =
        (points ? "Point tables" : "Images")
            + ", folders of them, or quoted patterns such as 'data/**/*."
            + (points ? "csv'." : "tif'.");
    addInputs(
        spec, "INPUT", "0..*", inputs, "INPUT... --out DIR [--outputs a,b] [--key=value ...]");
    if (points) {
      spec.addOption(OptionSpec.builder(FILE).type(String.class).hidden(true).build());
    }
    for (Key key : settings(command)) {
      spec.addOption(option(key, command));
    }
    addFolder(spec, null);
    spec.addOption(
        flag(RESUME, "Skip what an earlier run made from the same input and settings.").build());
    spec.addOption(
        valued(SHARD, "I/N", "Do only the I-th of N shares of the inputs, counted from 1.")
            .build());
    addThreads(spec);
    List<String> footer = new ArrayList<>(Arrays.asList("", "Outputs, written into DIR:"));
    for (OutputKind kind : command.outputKinds()) {
      footer.add(
          escape(
              String.format(
                  "  %-11s %-21s %s", kind.name(), kind.fileName("STEM"), kind.description())));
    }
    spec.usageMessage().footer(footer.toArray(new String[0]));
  }

  private static OptionSpec option(Key key, CovTreeCommand command) {
    String fallback = key.get().isEmpty() ? key.unsetMeaning() : key.get();
    if (key.name().equals("outputs")) {
      fallback = command.outputKinds().get(0).name();
    }
    StringBuilder help = new StringBuilder(key.declaration().description());
    help.append(key.choices().isEmpty() ? "" : " One of " + String.join(", ", key.choices()) + ".");
    help.append(key.unit().isEmpty() ? "" : " In " + key.unit() + ".");
    help.append(key.conditions().isEmpty() ? "" : " Only with " + conditions(key) + ".");
    help.append(fallback.isEmpty() ? "" : " Default: " + fallback + ".");
    if (key.type() == Key.Type.FLAG) {
      return flag("--" + key.name(), escape(help.toString())).build();
    }
    return valued("--" + key.name(), key.type().name(), escape(help.toString())).build();
  }

  /** Such as {@code --method=scatter or gather}. */
  private static String conditions(Key key) {
    return key.conditions().stream()
        .map(condition -> condition.describe(name -> "--" + name))
        .collect(Collectors.joining(" and "));
  }

  private static void addInputs(
      CommandSpec spec, String label, String arity, String help, String synopsis) {
    spec.usageMessage().customSynopsis(spec.name() + " " + synopsis);
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel(label)
            .index(arity.equals("0..1") ? "0" : "*")
            .arity(arity)
            .type(String[].class)
            .description(help)
            .build());
  }

  private static void addFolder(CommandSpec spec, @Nullable String fallback) {
    String help =
        "The folder to write to." + (fallback == null ? "" : " Default: " + fallback + ".");
    spec.addOption(valued(OUT, "DIR", help).defaultValue(fallback).build());
    spec.addOption(flag(OVERWRITE, "Replace files that exist.").build());
  }

  private static void addThreads(CommandSpec spec) {
    spec.addOption(
        valued(THREADS, "N", "How many threads to use. Default: one for each core.").build());
  }

  private static OptionSpec.Builder valued(String name, String label, String help) {
    return OptionSpec.builder(name).type(String.class).paramLabel(label).description(help);
  }

  /** Takes true or false, but leaves any other word after it as an input. */
  private static OptionSpec.Builder flag(String name, String help) {
    return OptionSpec.builder(name)
        .type(boolean.class)
        .arity("0..1")
        .fallbackValue("true")
        .paramLabel("false")
        .description(help);
  }

  // Picocli passes help through String.format.
  private static String escape(String text) {
    return text.replace("%", "%%");
  }

  static String help(CommandSpec spec) {
    return new CommandLine(spec).getUsageMessage(Ansi.OFF).trim();
  }

  static String overview() {
    StringBuilder text =
        new StringBuilder(
            "Usage: covtree COMMAND INPUT... --out DIR [--outputs a,b] [--key=value ...]\n\n");
    summaries()
        .forEach(
            (word, summary) ->
                text.append(String.format(Locale.ROOT, "  %-12s %s\n", word, summary)));
    return text
        + "\n"
        + "covtree COMMAND --help lists a command's keys, and covtree --version gives the"
        + " version.\n"
        + "Exit status: 0 done, 1 some input failed, 2 wrong usage.";
  }

  /** The arguments that would show the help for a wrong command line. */
  static String helpFor(String[] arguments) {
    return summaries().containsKey(arguments[0]) ? arguments[0] + " --help" : "--help";
  }
}
