package covtree.cli;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.OutputFiles;
import covtree.command.PointCommand;
import covtree.command.Results;
import covtree.command.UsageException;
import covtree.imagej.ImageFiles;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import java.io.File;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    try {
      for (Job job : Job.values()) {
        if (arguments.length > 0 && job.word().equals(arguments[0])) {
          run(job, Arrays.copyOfRange(arguments, 1, arguments.length));
          System.exit(0);
        }
      }
      throw new UsageException("Usage: covtree COMMAND INPUT... --out DIR [--key=value ...]");
    } catch (UsageException | ParameterException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static void run(Job job, String[] arguments) {
    CommandSpec spec = CommandSpec.create();
    spec.addPositional(PositionalParamSpec.builder().arity("1..*").type(File[].class).build());
    spec.addOption(OptionSpec.builder("--threads").type(int.class).build());
    spec.addOption(OptionSpec.builder("--overwrite").build());
    for (Key key : job.newCommand().keys()) {
      spec.addOption(
          OptionSpec.builder("--" + key.name())
              .type(String.class)
              .arity(key.type() == Key.Type.FLAG ? "0..1" : "1")
              .fallbackValue("true")
              .required(key.name().equals("out"))
              .build());
    }
    ParseResult parsed = new CommandLine(spec).parseArgs(arguments);
    int threads = parsed.matchedOptionValue("threads", Runtime.getRuntime().availableProcessors());
    for (File input : parsed.matchedPositionalValue(0, new File[0])) {
      CovTreeCommand command = job.newCommand();
      for (Key key : command.keys()) {
        key.set(parsed.matchedOptionValue("--" + key.name(), key.get()));
      }
      if (command instanceof PointCommand) {
        command.key("file").set(input.getPath());
      } else {
        command.setImage(ImageFiles.open(input));
      }
      Results results = command.execute(new Workers(threads, Progress.SILENT));
      results.notes().forEach(System.out::println);
      new OutputFiles(new File(command.key("out").get()), parsed.hasMatchedOption("overwrite"))
          .write(results, OutputFiles.stem(input.getName()))
          .forEach(System.out::println);
    }
  }
}
