package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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

  static Stream<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of(".", "docs")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    List<Path> withExamples = new ArrayList<>();
    for (Path page : pages) {
      if (!commands(Files.readString(page)).isEmpty()) {
        withExamples.add(page);
      }
    }
    return withExamples.stream();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyExampleRuns(Path page, @TempDir Path checkout) throws Exception {
    for (String name : List.of("covtree", "sample-images")) {
      Files.createSymbolicLink(checkout.resolve(name), Path.of(name).toAbsolutePath());
    }
    String script = String.join("\n", commands(Files.readString(page)));
    ProcessBuilder shell = new ProcessBuilder("bash", "-exo", "pipefail", "-c", script);
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Run run = Run.await(shell.directory(checkout.toFile()).redirectErrorStream(true).start());
    assertEquals(
        0,
        run.status(),
        () ->
            "An example in "
                + page
                + " failed. It may read sample-images and what the page has made so far. Write a"
                + " placeholder in capitals.\n"
                + run.out());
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
