package covtree.cli;

import covtree.command.save.OutputFiles;
import covtree.demo.Demo;
import covtree.demo.Sample;
import covtree.imagej.io.ImageFiles;
import covtree.task.Workers;
import ij.ImagePlus;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The commands that show CovTree to a new user. Each returns the files that it wrote. */
final class DemoCommands {
  private DemoCommands() {}

  static List<File> demo(ParsedArguments arguments, Terminal terminal) {
    File folder = arguments.folder();
    boolean overwrite = arguments.isSet(CommandSyntax.OVERWRITE);
    Workers workers = new Workers(arguments.threads(), terminal);
    List<String> named = arguments.inputs();
    ImagePlus image =
        named.isEmpty() ? null : ImageFiles.open(new File(named.get(0)), terminal::line);
    new OutputFiles(folder, overwrite).makeFolder();
    Demo demo =
        image == null
            ? Demo.runOnSamples(workers, terminal::line)
            : Demo.run(image, workers, terminal::line);
    return demo.save(folder, overwrite);
  }

  static List<File> samples(ParsedArguments arguments) {
    Map<String, OutputFiles.Content> contents = new LinkedHashMap<>();
    for (Sample sample : Sample.values()) {
      contents.put(sample.fileName(), sample::write);
    }
    return new OutputFiles(arguments.folder(), arguments.isSet(CommandSyntax.OVERWRITE))
        .write(contents);
  }
}
