package covtree.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import covtree.task.InputException;
import covtree.task.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandRunnerTest {
  @Test
  void savesAgainOverItsOwnFilesButNotOverChangedOnes(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("sky-note.txt");
    try (CommandRunner bench = new CommandRunner("sky", Workers.allCores(), line -> {})) {
      bench.keep("note.txt", stream -> stream.write('a'));
      bench.save(folder.toFile(), false);
      bench.save(folder.toFile(), false);
      Files.writeString(file, "b");
      assertThrows(InputException.class, () -> bench.save(folder.toFile(), false));
      assertEquals("b", Files.readString(file));
      bench.save(folder.toFile(), true);
      assertEquals("a", Files.readString(file));
    }
  }
}
