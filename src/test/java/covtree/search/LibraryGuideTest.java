package covtree.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/library.md, as one program, print what the page says. */
class LibraryGuideTest {
  @Test
  void theExamplesPrintWhatThePageShows(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("docs/library.md"));
    List<String> code = lines(page, "java");
    assertFalse(code.isEmpty());
    String program =
        "%s\nclass Guide { public static void main(String[] arguments) {\n%s\n} }"
            .formatted(
                code.stream().filter(line -> line.startsWith("import ")).collect(joining("\n")),
                code.stream().filter(line -> !line.startsWith("import ")).collect(joining("\n")));
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.language=en",
                "-Duser.country=GB",
                "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(folder.resolve("Guide.java"), program).toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, java.waitFor(), program);
    assertEquals(lines(page, "text"), printed.lines().toList());
  }

  private static List<String> lines(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
        .matcher(page)
        .results()
        .flatMap(block -> block.group(1).lines())
        .toList();
  }
}
