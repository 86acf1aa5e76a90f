package covtree.cli;

import covtree.command.Job;
import covtree.command.UsageException;
import covtree.menu.Gui;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Model.CommandSpec;

/** The command line: {@code covtree COMMAND INPUT... --out DIR [--key=value ...]}. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] arguments) {
    Terminal terminal = Terminal.ofProcess();
    if (arguments.length > 0 && arguments[0].equals(CommandSyntax.GUI)) {
      int status = run(arguments, terminal);
      if (status != DONE) {
        System.exit(status);
      }
      return; // ImageJ's windows keep the JVM alive
    }
    System.setProperty("java.awt.headless", "true");
    System.exit(terminal.takeOver(() -> run(arguments, terminal)));
  }

  /** Runs one command line and returns its exit status. Nothing is thrown. */
  static int run(String[] arguments, Terminal terminal) {
    try {
      Utf8Restart.check(Arrays.asList(arguments));
      return new Main(terminal).dispatch(arguments);
    } catch (Utf8Restart.Needed e) {
      return Utf8Restart.run(terminal);
    } catch (UsageException e) {
      terminal.error(e.getMessage() + "\nSee covtree " + CommandSyntax.helpFor(arguments) + ".");
      return WRONG_USAGE;
    } catch (CancellationException e) {
      terminal.error("Stopped.");
      return FAILED;
    } catch (RuntimeException | Error e) {
      terminal.error(terminal.explain(e));
      return FAILED;
    }
  }

  private int dispatch(String[] arguments) {
    if (arguments.length == 0) {
      terminal.error("Name a command.\n" + CommandSyntax.overview());
      return WRONG_USAGE;
    }
    String word = arguments[0];
    String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
    if (word.equals("--version") || word.equals("-V")) {
      terminal.line("CovTree " + version());
      return DONE;
    }
    if (Arrays.asList("--help", "-h", "help").contains(word)) {
      terminal.line(
          rest.length == 0
              ? CommandSyntax.overview()
              : CommandSyntax.help(CommandSyntax.of(rest[0])));
      return DONE;
    }
    CommandSpec syntax = CommandSyntax.of(word);
    ParsedArguments parsed = new ParsedArguments(syntax, rest);
    if (parsed.isSet("--help")) {
      terminal.line(CommandSyntax.help(syntax));
      return DONE;
    }
    if (parsed.isSet(CommandSyntax.DEBUG)) {
      terminal.showTraces();
    }
    Job job = CommandSyntax.job(word);
    if (job != null) {
      return new Batch(new BatchRequest(job, parsed), terminal).run();
    }
    if (word.equals(CommandSyntax.GUI)) {
      Gui.main(parsed.inputs().toArray(new String[0]));
      return DONE;
    }
    List<File> written =
        word.equals(CommandSyntax.DEMO)
            ? DemoCommands.demo(parsed, terminal)
            : DemoCommands.samples(parsed);
    written.forEach(file -> terminal.line("Wrote " + file));
    return DONE;
  }

  static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(development)" : version;
  }
}
