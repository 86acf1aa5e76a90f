package covtree.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import covtree.table.write.CsvWriter;
import covtree.task.Progress;
import covtree.task.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvWriterTest {
  /** Some rows are so long that a few of them fill a block. */
  private static String note(int row) {
    return row % 70_000 < 9 ? "é".repeat(100_000) : "n" + row;
  }

  private static Table table(int rows) {
    return new Table(rows).addNumbers("x", row -> row + 0.5).addText("note", CsvWriterTest::note);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 2", "65552, 2", "200001, 1", "200001, 5"})
  void everyRowIsWrittenOnceAndInOrder(int rows, int threads) throws IOException {
    StringBuilder expected = new StringBuilder("x,note\n");
    for (int row = 0; row < rows; row++) {
      expected.append(row).append(".5,").append(note(row)).append('\n');
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvWriter.write(table(rows), bytes, new Workers(threads, Progress.SILENT));
    assertArrayEquals(expected.toString().getBytes(UTF_8), bytes.toByteArray());
  }

  @Test
  void aFailedWriteReachesTheCaller() {
    IOException full = new IOException("No space left on device");
    OutputStream disk =
        new OutputStream() {
          private int room = 3_000_000;

          @Override
          public void write(int next) throws IOException {
            if (room-- == 0) {
              throw full;
            }
          }
        };
    Workers workers = new Workers(3, Progress.SILENT);
    assertSame(
        full,
        assertThrows(IOException.class, () -> CsvWriter.write(table(300_000), disk, workers)));
  }
}
