package covtree.menu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs. */
final class Manual {
  private Manual() {}

  /** The code blocks that are marked as being in the language. */
  static List<String> blocks(String language) throws IOException {
    Pattern block = Pattern.compile("(?ms)^ *```" + language + "\\R(.*?)^ *```");
    List<String> blocks = new ArrayList<>();
    for (String folder : List.of(".", "docs")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
          block
              .matcher(Files.readString(page))
              .results()
              .forEach(code -> blocks.add(code.group(1)));
        }
      }
    }
    return blocks;
  }
}
