package covtree.table.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.task.Workers;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LineCountTest {
  @Test
  void countsTheLinesThatAreNotEmptyAcrossPieces(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    String[] pieces = {"1,2", "\n", "\r\n", "\r", "µ", "\n\n"};
    StringBuilder text = new StringBuilder();
    while (text.length() < 4_300_000) {
      text.append(pieces[random.nextInt(pieces.length)]);
    }
    Path path = Files.writeString(folder.resolve("lines"), "header\n" + text);
    try (FileChannel file = FileChannel.open(path)) {
      assertEquals(
          text.toString().lines().filter(line -> !line.isEmpty()).count(),
          LineCount.of(file, "header\n".length(), Workers.allCores()));
      assertEquals(0, file.position());
    }
  }
}
