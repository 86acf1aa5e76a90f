package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import covtree.cli.Main;
import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packages, each in a JVM of its own. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PackagesIT {
  private static final String FOLDER_MACRO =
      Path.of("macros/folder.ijm").toAbsolutePath().toString();

  private static final Path FORMATS = Path.of("src/test/resources/formats").toAbsolutePath();

  /** One for each library that reads tables. */
  private static final List<String> TABLES =
      List.of("picasso-embedded.hdf5", "smap.mat", "events.fits", "sheets.xlsx");

  private static final Pattern FILE_LIBRARY =
      Pattern.compile(
          " (io.jhdf|nom.tam|us.hebi|org.dhatim|org.slf4j|com.fasterxml|com.twelvemonkeys)\\.");

  /** Any other name could hide a file of another plugin, or register a service for all of Fiji. */
  private static final Pattern OWN_NAME =
      Pattern.compile(
          "covtree/.*|plugins.config|META-INF/(MANIFEST.MF|LICENSE|licenses/.*|json/.*"
              + "|services/covtree\\..*)");

  private static String headless(FreshImageJ imageJ, String macro) throws IOException {
    Path file = Files.writeString(imageJ.home.resolve("test.ijm"), macro);
    return imageJ.output(HeadlessFiji.class.getName(), file.toString(), "");
  }

  /** Swaps in the ImageJ, SciJava and ImgLib2 of Fiji 2.14. */
  private static void useOldestLibraries(FreshImageJ imageJ) throws IOException {
    imageJ.removeLibraries("{scijava-common,imglib2}-*.jar");
    try (var jars = Files.newDirectoryStream(Path.of("target/oldest-libraries"))) {
      for (Path jar : jars) {
        String name = jar.getFileName().toString();
        Path place =
            name.startsWith("ij-") ? imageJ.home.resolve("ij.jar") : imageJ.plugin.resolve(name);
        Files.copy(jar, place, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static void copySamples(Path folder) throws IOException {
    Files.copy(Path.of("sample-images/scene.png"), folder.resolve("scene.png"));
    List<String> rows = Files.readAllLines(Path.of("sample-images/points.csv"));
    Files.write(folder.resolve("points.csv"), rows.subList(0, 1000));
  }

  @Test
  void theFijiJarIsSmallHoldsOnlyItsOwnNamesAndRunsOnJava8() throws IOException {
    assertTrue(Files.size(Path.of("target/CovTree_.jar")) < 10_000_000);
    try (ZipFile jar = new ZipFile("target/CovTree_.jar")) {
      for (ZipEntry entry : jar.stream().filter(e -> !e.isDirectory()).toList()) {
        assertTrue(OWN_NAME.matcher(entry.getName()).matches(), entry.getName());
        if (entry.getName().endsWith(".class")) {
          assertTrue(jar.getInputStream(entry).readNBytes(8)[7] <= 52, entry.getName());
        }
      }
      for (String name :
          List.of("LICENSE", "licenses/FastDoubleParser.txt", "json/org.scijava.plugin.Plugin")) {
        assertNotNull(jar.getEntry("META-INF/" + name), name);
      }
    }
  }

  @Test
  void theFolderMacroGivesTheSameFilesHeadlessOrNotWithEitherLibrarySet() throws IOException {
    try (FreshImageJ imageJ = new FreshImageJ()) {
      assertTrue(Files.exists(imageJ.plugin.resolve("INSTALL.txt")));
      assertEquals(
          -1, Files.mismatch(imageJ.plugin.resolve("macros/folder.ijm"), Path.of(FOLDER_MACRO)));
      Path input = Files.createDirectory(imageJ.home.resolve("in put"));
      copySamples(input);
      Path first = imageJ.home.resolve("head less");
      String log = imageJ.output(HeadlessFiji.class.getName(), FOLDER_MACRO, input + "|" + first);
      assertTrue(log.contains("Files done: 2"), log);
      assertEquals(
          Set.of("scene-labels.tif", "scene-rois.zip", "points-density.tif"),
          Set.of(first.toFile().list()));

      imageJ.useLatestLibraries();
      imageJ.openDisplay();
      Path second = imageJ.home.resolve("windowed");
      log = imageJ.output("ij.ImageJ", "-port0", "-batch", FOLDER_MACRO, input + "|" + second);
      assertTrue(log.contains("Files done: 2"), log);
      for (String name : List.of("scene-labels.tif", "points-density.tif")) {
        assertArrayEquals(
            Files.readAllBytes(first.resolve(name)),
            Files.readAllBytes(second.resolve(name)),
            name);
      }
    }
  }

  @Test
  void aHeadlessMacroRunsEveryCommandInTheOldestFijiAndStopsOnFailure() throws IOException {
    try (FreshImageJ imageJ = new FreshImageJ()) {
      useOldestLibraries(imageJ);
      String log =
          headless(
              imageJ,
              """
              print("ImageJ " + getVersion());
              run("Spiral Galaxy (CovTree)");
              run("CovTree Segment...", "cuts=axis regions=4 outputs=table");
              print("regions " + nResults);
              run("CovTree Sample Points...", "count=30"); print("first " + nResults);
              run("CovTree Sample Points...", "count=50"); print("second " + nResults);
              run("CovTree Import Points...", "table=Results"); print("imported " + nResults);
              run("CovTree Reconstruct Density...", "table=Results bounds=0,0,900,900 pixelsize=100");
              print("width " + getWidth());
              run("CovTree Neighbors...", "table=Results k=4"); print("pairs " + nResults);
              runMacro("%1$s/neighbors.ijm");
              runMacro("%1$s/sample-and-reconstruct.ijm");
              runMacro("%1$s/segment.ijm");
              run("Clear Results"); setResult("mine", 0, 42);
              selectImage("galaxy.tif");
              run("CovTree Sample Points...", "count=40");
              run("CovTree Neighbors...", "table=galaxy-points k=3 outputs=neighbors,shapes");
              print("kept " + getResult("mine", 0) + " in " + nResults);
              run("Clear Results");
              run("CovTree Import Points...", "table=galaxy-points-neighbors columns=1,2");
              print("first of two " + nResults);
              run("CovTree Sample Points...", "count=-1"); print("carried on");
              """
                  .formatted(Path.of("macros").toAbsolutePath()));
      for (String line :
          List.of(
              "ImageJ 1.54f",
              "regions 4",
              "imported 50",
              "width 9",
              "first 30",
              "second 50",
              "pairs 200",
              "Shapes: 10000",
              "Points in the image: 20000",
              "Regions: 300",
              "kept 42 in 1",
              "first of two 120",
              "count must be")) {
        assertTrue(log.contains(line), log);
      }
      assertFalse(log.contains("carried on") || log.contains("Exception"), log);
    }
  }

  @Test
  void theRenamedLibrariesReadTheirFormatsQuietlyInTheOldestFiji() throws IOException {
    try (FreshImageJ imageJ = new FreshImageJ()) {
      useOldestLibraries(imageJ);
      StringBuilder macro = new StringBuilder();
      for (String table : TABLES) {
        macro.append(
            "run('CovTree Import Points...', 'file=[%s]');\n".formatted(FORMATS.resolve(table)));
      }
      for (String image : List.of("rice.fits.fz", "jpeg.tif")) {
        macro.append(
            "run('CovTree Reconstruct Density...', 'file=[%s] columns=x,y method=histogram like=[%s]');\n"
                .formatted(FORMATS.resolve("pandas.h5"), FORMATS.resolve(image)));
        macro.append("print('%s is ' + getWidth() + ' wide');\n".formatted(image));
      }
      String log = headless(imageJ, macro.toString());
      assertQuietlyRead(log);
      assertTrue(
          log.contains("rice.fits.fz is 48 wide") && log.contains("jpeg.tif is 48 wide"), log);
    }
  }

  private static void assertQuietlyRead(String printed) {
    for (String table : TABLES) {
      assertTrue(
          Pattern.compile("Read 50 points .* from " + table).matcher(printed).find(), printed);
    }
    assertFalse(Pattern.compile("SLF4J|WARNING|INFO|Exception").matcher(printed).find(), printed);
  }

  @Test
  void theFijiJarAloneInPlainImageJPointsToTheZip() throws IOException {
    try (FreshImageJ imageJ = new FreshImageJ()) {
      imageJ.removeLibraries("*-*.jar");
      String log = headless(imageJ, "run('CovTree Segment...', 'regions=4');");
      assertTrue(log.contains("unpack CovTree-imagej.zip"), log);
    }
  }

  @Test
  void theStandaloneJarGivesTheSameFilesOnJava25AwayFromTheCheckout(@TempDir Path away)
      throws Exception {
    Path java25 = javaHome(25);
    assumeTrue(java25 != null, "There is no Java 25 under /usr/lib/jvm.");
    Files.copy(Path.of("target/covtree.jar"), away.resolve("covtree.jar"));
    copySamples(away);
    var homes = Map.of("own", Path.of(System.getProperty("java.home")), "newest", java25);
    for (var home : homes.entrySet()) {
      for (String job :
          List.of("segment scene.png --cuts=fitted --outputs=table", "reconstruct points.csv")) {
        String printed =
            standalone(
                home.getValue(), away, List.of((job + " --out " + home.getKey()).split(" ")));
        assertFalse(printed.contains("WARNING"), printed);
        Matcher loaded = FILE_LIBRARY.matcher(Files.readString(away.resolve("classes.log")));
        assertFalse(loaded.find(), () -> job + " spends time on loading" + loaded.group());
      }
    }
    List<String> job = new ArrayList<>(List.of("points", "--out", "tables"));
    TABLES.forEach(table -> job.add(FORMATS.resolve(table).toString()));
    assertQuietlyRead(standalone(java25, away, job));
    for (String name : List.of("scene-table.csv", "points-density.tif")) {
      assertEquals(
          -1, Files.mismatch(away.resolve("own/" + name), away.resolve("newest/" + name)), name);
    }
  }

  /** Runs the standalone jar in a folder, lists its classes there, and returns what it printed. */
  private static String standalone(Path javaHome, Path folder, List<String> job) throws Exception {
    List<String> words =
        new ArrayList<>(
            List.of(javaHome + "/bin/java", "-Xlog:class+load:classes.log", "-jar", "covtree.jar"));
    words.addAll(job);
    Process run =
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, run.waitFor(), printed);
    return printed;
  }

  private static @Nullable Path javaHome(int version) throws IOException {
    for (File home :
        Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
      Path release = home.toPath().resolve("release");
      if (Files.exists(release)
          && Files.readString(release).contains("JAVA_VERSION=\"" + version)) {
        return home.toPath();
      }
    }
    return null;
  }

  @Test
  void guiStartsImageJWithTheMenuAndOpensTheNamedFile() throws IOException {
    try (FreshImageJ imageJ = new FreshImageJ()) {
      imageJ.openDisplay();
      String classPath = "target/covtree.jar" + File.pathSeparator + "target/test-classes";
      String log = imageJ.output("-cp", classPath, InGui.class.getName());
      assertTrue(log.contains("Made 4 regions"), log);
    }
  }

  /** Starts as {@code covtree gui} does, and then uses the menu. */
  static final class InGui {
    public static void main(String[] unused) {
      try {
        Main.main(new String[] {"gui", "sample-images/scene.png"});
        IJ.run("CovTree Segment...", "cuts=axis regions=4");
        System.out.println(IJ.getLog());
      } finally {
        System.exit(0);
      }
    }
  }
}
