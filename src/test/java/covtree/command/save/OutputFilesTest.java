package covtree.command.save;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  private static final Map<String, OutputFiles.Content> NEW = Map.of("a", out -> out.write('n'));

  @TempDir Path folder;

  @Test
  void aFullDiskLeavesTheFolderAsItWas() throws IOException {
    Files.writeString(folder.resolve("a"), "old");
    Map<String, OutputFiles.Content> contents = new LinkedHashMap<>(NEW);
    contents.put(
        "b",
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        });
    InputException failure = assertThrows(InputException.class, () -> files(true).write(contents));
    assertEquals(
        folder.resolve("b") + " cannot be written: No space left on device.", failure.getMessage());
    assertEquals(Set.of("a"), names());
    assertEquals("old", Files.readString(folder.resolve("a")));
  }

  @Test
  void aFileHasNoNameWhileItIsWritten() {
    files(false)
        .write(Map.of("a", out -> assertTrue(names().stream().allMatch(n -> n.startsWith(".")))));
    assertEquals(Set.of("a"), names());
  }

  @Test
  void theLongestNameCanBeWritten() {
    files(false).write(Map.of("a".repeat(255), out -> out.write('n')));
    assertEquals(Set.of("a".repeat(255)), names());
  }

  @Test
  void replacesOnlyWhenAllowed() throws IOException {
    Files.writeString(folder.resolve("a"), "old");
    assertThrows(InputException.class, () -> files(false).write(NEW));
    assertEquals("old", Files.readString(folder.resolve("a")));
    files(true).write(NEW);
    assertEquals("n", Files.readString(folder.resolve("a")));
  }

  @Test
  void keepsAFileThatAppearsDuringTheWrite() throws IOException {
    OutputFiles.Content racing = out -> Files.writeString(folder.resolve("a"), "theirs");
    assertThrows(InputException.class, () -> files(false).write(Map.of("a", racing)));
    assertEquals("theirs", Files.readString(folder.resolve("a")));
  }

  @Test
  void removesOnlyTheDraftsOfTheNamedFiles() throws IOException {
    for (String name : new String[] {".a.8badf00d.part", ".b.8badf00d.part", ".a.part"}) {
      Files.createFile(folder.resolve(name));
    }
    files(false).draftRemover().accept("a");
    assertEquals(Set.of(".b.8badf00d.part", ".a.part"), names());
  }

  private OutputFiles files(boolean overwrite) {
    return new OutputFiles(folder.toFile(), overwrite);
  }

  private Set<String> names() {
    return Set.of(folder.toFile().list());
  }
}
