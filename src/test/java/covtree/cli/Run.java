package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One finished run of the command line, and the files that its tests share. */
record Run(int status, String out, String err) {
  /** Runs it in this JVM. */
  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(words, new Terminal(new PrintWriter(out), new PrintWriter(err), false));
    return new Run(status, out.toString(), err.toString());
  }

  /** Waits for a process that prints little. */
  static Run await(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  Run succeeds(String... printed) {
    assertEquals("", err);
    assertEquals(0, status, out);
    return prints(printed);
  }

  Run prints(String... printed) {
    for (String text : printed) {
      assertTrue(out.contains(text), out);
    }
    return this;
  }

  /** Checks for a message that holds these words, and for no sign of a crash. */
  Run fails(int expected, String... named) {
    assertEquals(expected, status, out + err);
    for (String text : named) {
      assertTrue(err.contains(text), err);
    }
    assertFalse((out + err).matches("(?s).*(Exception|MemoryError|A fault in|\tat ).*"), out + err);
    return this;
  }

  /** Writes a small image that differs with the seed, as a TIFF whatever its name. */
  static Path image(Path file, int seed) throws IOException {
    byte[] pixels = new byte[24 * 16];
    new Random(seed).nextBytes(pixels);
    Files.createDirectories(file.getParent());
    ImagePlus image = new ImagePlus("", new ByteProcessor(24, 16, pixels));
    return Files.write(file, new FileSaver(image).serialize());
  }

  /** The files in a folder, hidden ones too but not reports, each with its bytes as text. */
  static Map<String, String> outputs(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.exists(folder) ? Files.list(folder) : Stream.empty()) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    contents.keySet().removeIf(BatchReport::isReport);
    return contents;
  }
}
