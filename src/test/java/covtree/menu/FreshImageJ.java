package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assumptions.abort;

import ij.ImageJ;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** A plain ImageJ in a temporary folder, with the packaged zip unpacked into its plugins. */
final class FreshImageJ implements AutoCloseable {
  final Path home = Files.createTempDirectory("imagej");
  final Path plugin = home.resolve("plugins/CovTree");

  private final List<Process> processes = new ArrayList<>();
  private @Nullable String display;

  FreshImageJ() throws IOException {
    Files.copy(locate(ImageJ.class), home.resolve("ij.jar"));
    Files.createDirectory(home.resolve("macros")); // or Process > Batch writes into the checkout
    try (var zip = new ZipInputStream(Files.newInputStream(Path.of("target/CovTree-imagej.zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = home.resolve("plugins").resolve(entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(file);
        } else {
          Files.copy(zip, file);
        }
      }
    }
  }

  static Path locate(Class<?> type) {
    return Path.of(
        java.net.URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  void removeLibraries(String glob) throws IOException {
    try (var jars = Files.newDirectoryStream(plugin, glob)) {
      for (Path jar : jars) {
        Files.delete(jar);
      }
    }
  }

  /** Swaps in the SciJava and ImgLib2 of Fiji's latest line. CovTree's jar stays the same. */
  void useLatestLibraries() throws IOException {
    removeLibraries("{scijava-common,imglib2}-*.jar");
    try (var jars = Files.newDirectoryStream(Path.of("target/latest-libraries"))) {
      for (Path jar : jars) {
        Files.copy(jar, plugin.resolve(jar.getFileName()));
      }
    }
  }

  /** Gives later processes a laptop's screen. Without Xvfb it skips the test, or in CI fails it. */
  void openDisplay() throws IOException {
    Process server;
    try {
      server =
          new ProcessBuilder(
                  "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x720x24")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException missing) {
      String reason = "The window tests need Xvfb, from Debian's package xvfb.";
      assertFalse("true".equals(System.getenv("CI")), reason);
      System.err.println("Skipped: " + reason);
      abort(reason);
      return;
    }
    processes.add(server);
    String number = server.inputReader(StandardCharsets.UTF_8).readLine();
    assertNotNull(number, "Xvfb did not start");
    display = ":" + number;
  }

  /** Starts a JVM with ImageJ and the test code on its class path, but none of CovTree's. */
  Process start(String... arguments) throws IOException {
    String classPath =
        Stream.concat(
                Stream.of(home.resolve("ij.jar")),
                Stream.of(
                        FreshImageJ.class,
                        org.junit.jupiter.api.Test.class,
                        org.junit.platform.commons.JUnitException.class,
                        org.opentest4j.AssertionFailedError.class)
                    .map(FreshImageJ::locate))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-Xmx1g", "-Duser.home=" + home, "-Dplugins.dir=" + home));
    words.addAll(List.of("-Djava.awt.headless=" + (display == null), "-cp", classPath));
    words.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C.UTF-8");
    if (display != null) {
      builder.environment().put("DISPLAY", display);
    }
    processes.add(0, builder.start());
    return processes.get(0);
  }

  /** Runs a JVM to its end, and returns what it printed. */
  String output(String... arguments) throws IOException {
    return new String(start(arguments).getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    for (Process process : processes) {
      process.destroy();
      process.onExit().join();
    }
    try (Stream<Path> files = Files.walk(home)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
