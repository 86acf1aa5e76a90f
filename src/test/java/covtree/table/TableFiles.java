package covtree.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.table.read.PointReader;
import covtree.table.write.CsvWriter;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.function.Executable;

/** Reads text as a file, and writes tables as text. */
final class TableFiles {
  static final PointRequest AUTOMATIC = new PointRequest("", "", "");
  static final PointRequest EVERYTHING = AUTOMATIC.forExport(true);

  private TableFiles() {}

  static <T> T withReader(byte[] content, Function<PointReader, T> use) {
    try {
      Path file = Files.write(Files.createTempFile("points", ".csv"), content);
      try {
        return use.apply(PointReader.of(file.toFile()));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static PointTable read(byte[] content, PointRequest request) {
    return withReader(content, reader -> reader.read(request, Workers.allCores()));
  }

  static PointTable read(String text, PointRequest request) {
    return read(text.getBytes(UTF_8), request);
  }

  static PointTable read(String text) {
    return read(text, AUTOMATIC);
  }

  static String csv(Table table) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      CsvWriter.write(table, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(UTF_8);
  }

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream stream = new GZIPOutputStream(bytes)) {
      stream.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static void assertPoints(PointTable table, double... coordinates) {
    assertArrayEquals(coordinates, table.points().coordinates(), table.notes().toString());
  }

  static void assertNoted(PointTable table, String... phrases) {
    assertHolds(String.join("\n", table.notes()), phrases);
  }

  static void assertRefused(Executable reading, String... phrases) {
    assertHolds(assertThrows(InputException.class, reading).getMessage(), phrases);
  }

  private static void assertHolds(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), () -> "No \"" + phrase + "\" in: " + text);
    }
  }
}
