package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the manual's examples through the real launcher: every code block that calls {@code
 * ./covtree}, in the order of its page, from a folder that looks like a fresh checkout.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^ *```[a-z]*\\n(.*?)^ *```|(?<=\\n\\n)((?: {4}[^\\n]*\\n)+)");

  // Builds, clusters and windows have checks of their own. Capitals mark a synopsis.
  private static final Pattern NOT_RUN =
      Pattern.compile(
          "(mvn|git|cd|sbatch|sudo) .*|.*\\./covtree (gui\\b|(.* )?\\[?[A-Z]{3,}\\b).*");

  private static final int MOST_MINUTES = 4;

  /** The pages run side by side, as each one's commands mostly use a single core. */
  @TestFactory
  List<DynamicTest> everyExampleRuns(@TempDir Path scratch) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      List<String> commands = commands(Files.readString(page));
      if (!commands.isEmpty()) {
        Path checkout = Files.createTempDirectory(scratch, "checkout");
        Path log = Files.createTempFile(scratch, "page", ".log");
        Process shell = start(commands, checkout, log);
        tests.add(DynamicTest.dynamicTest(page.toString(), () -> await(shell, page, log)));
      }
    }
    return tests;
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(Path.of(""));
        Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  private static Process start(List<String> commands, Path checkout, Path log) throws IOException {
    String script =
        """
        cp -R "$0/sample-images" . && ln -s "$0/covtree" . && trap 'rm covtree' EXIT
        """
            + String.join("\n", commands);
    ProcessBuilder shell =
        new ProcessBuilder(
            "bash", "-exo", "pipefail", "-c", script, System.getProperty("user.dir"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return shell
        .directory(checkout.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private static void await(Process shell, Path page, Path log) throws Exception {
    if (!shell.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
      shell.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    assertEquals(
        0,
        shell.waitFor(),
        "An example in "
            + page
            + " failed. It may read sample-images and what its page has made; a placeholder goes in"
            + " capitals.\n"
            + Files.readString(log));
  }

  @Test
  void findsTheExamples() throws IOException {
    assertFalse(commands(Files.readString(Path.of("docs/batch.md"))).isEmpty());
    String page =
        """
        ```sh
        mvn verify
        ./covtree a \\
          b
        ./covtree COMMAND INPUT
        ./covtree points a.csv --out DIR
        ```
        ```text
        $ ./covtree c
        what it prints
        ```

            ./covtree d
        """;
    assertEquals(List.of("./covtree a b", "./covtree c", "./covtree d"), commands(page));
  }

  private static List<String> commands(String page) {
    List<String> commands = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(page); block.find(); ) {
      String text = block.group(block.group(1) == null ? 2 : 1).replaceAll(" *\\\\\\n *", " ");
      boolean prompts = text.stripLeading().startsWith("$ ");
      if (text.contains("./covtree ")) {
        text.lines()
            .map(String::strip)
            .filter(line -> !prompts || line.startsWith("$ "))
            .map(line -> prompts ? line.substring(2) : line)
            .filter(line -> !NOT_RUN.matcher(line).matches())
            .forEach(commands::add);
      }
    }
    return commands;
  }
}
