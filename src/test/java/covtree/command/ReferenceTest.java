package covtree.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.scijava.plugin.Parameter;

/** Keeps the reference page true, by writing its tables from the declarations. */
class ReferenceTest {
  private static final Path PAGE = Path.of("docs/reference.md");
  private static final String MARK = "<!-- ReferenceTest writes everything below this line. -->\n";
  private static final String UPDATE = "mvn -Dquick test -Dtest=ReferenceTest -Dreference.update";

  @Test
  void thePageListsEveryKeyAndOutputAsDeclared() throws IOException {
    String page = Files.readString(PAGE).replace("\r\n", "\n");
    String wanted = page.substring(0, page.indexOf(MARK)) + MARK + tables();
    if (Boolean.getBoolean("reference.update")) {
      Files.writeString(PAGE, wanted);
    } else {
      assertEquals(List.of(), missing(wanted, page), PAGE + " lacks these lines. Run: " + UPDATE);
      assertEquals(wanted, page, PAGE + " is out of date. Run: " + UPDATE);
    }
  }

  private static List<String> missing(String wanted, String page) {
    return wanted.lines().filter(line -> !page.contains(line)).toList();
  }

  private static String tables() {
    StringBuilder text = new StringBuilder();
    for (Job job : Job.values()) {
      CovTreeCommand command = job.newCommand();
      text.append(
          "\n## %s\n\n`%s` in the menu. %s".formatted(job.word(), job.menuLabel(), job.summary()));
      text.append(
          command instanceof PointCommand
              ? " It also takes the [keys for reading points](#keys-for-reading-points).\n"
              : "\n");
      text.append(
          keys(
              command,
              key ->
                  key.declarer() != PointCommand.class && key.declarer() != CovTreeCommand.class));
      text.append("\n| Output | File | What it holds |\n|---|---|---|\n");
      for (OutputKind kind : command.outputKinds()) {
        text.append(row(code(kind.name()), code(kind.fileName("STEM")), kind.description()));
      }
    }
    CovTreeCommand any = Job.POINTS.newCommand();
    text.append("\n## Keys for reading points\n");
    text.append(keys(any, key -> key.declarer() == PointCommand.class));
    text.append("\n## Keys of every command\n");
    return text.append(keys(any, key -> key.declarer() == CovTreeCommand.class)).toString();
  }

  private static String keys(CovTreeCommand command, Predicate<Key> wanted) {
    return "\n| Key | In the dialog | Values | Default | Meaning |\n|---|---|---|---|---|\n"
        + command.keys().stream()
            .filter(wanted)
            .map(
                key ->
                    row(
                        code(key.name()),
                        key.declaration().label(),
                        values(key),
                        key.get().isEmpty() ? key.unsetMeaning() : code(key.get()),
                        key.declaration().description() + conditions(key)))
            .collect(Collectors.joining());
  }

  private static String values(Key key) {
    return switch (key.type()) {
      case FLAG -> "`true`, `false`";
      case CHOICE -> code(String.join("`, `", key.choices()));
      case FILE -> key.hasStyle("directory") ? "folder" : "file";
      case TEXT -> "text";
      case INTEGER -> "whole number" + range(key);
      case NUMBER -> "number" + range(key);
    };
  }

  private static String range(Key key) {
    Parameter declared = key.declaration();
    return (key.unit().isEmpty() ? "" : " of " + key.unit())
        + (declared.min().isEmpty() ? "" : " from " + declared.min())
        + (declared.max().isEmpty() ? "" : " to " + declared.max());
  }

  private static String conditions(Key key) {
    String all =
        key.conditions().stream()
            .map(condition -> condition.describe(name -> "`" + name + "`"))
            .collect(Collectors.joining(" and "));
    return all.isEmpty() ? "" : " Only with " + all.replace("`=", "` = ") + ".";
  }

  private static String code(String text) {
    return "`" + text + "`";
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
