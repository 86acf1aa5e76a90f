package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.command.Job;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.imagej.io.ImageFiles;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Today's code resumes from, and opens, what the first release wrote. */
class ReleasedFolderTest {
  private static final Path RELEASED = Path.of("src/test/resources/release-1");

  @TempDir Path folder;

  @BeforeEach
  void copyTheFolder() throws IOException {
    for (Path file : files(RELEASED, "")) {
      Path copy = folder.resolve(RELEASED.relativize(file).toString());
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  @Test
  void everyCommandLineSkipsWhatItFinished() throws IOException {
    for (String line : Files.readAllLines(folder.resolve("commands.txt"))) {
      if (!line.startsWith("#")) {
        assertFalse(run(line + " --resume").succeeds("Skipped").out().contains("Wrote"), line);
      }
    }
  }

  @Test
  void everyImageOpensWhole() throws IOException {
    List<Path> images = files(folder.resolve("out"), ".tif");
    assertEquals(9, images.size());
    for (Path file : images) {
      ImagePlus expected = IJ.openImage(file.toString());
      ImagePlus image = ImageFiles.open(file.toFile());
      assertArrayEquals(expected.getDimensions(), image.getDimensions(), file.toString());
      for (int plane = 1; plane <= image.getStackSize(); plane++) {
        assertArrayEquals(
            expected.getStack().getProcessor(plane).getFloatArray(),
            image.getStack().getProcessor(plane).getFloatArray());
      }
      assertEquals(0.5, image.getCalibration().pixelWidth, 1e-9);
      assertEquals(expected.getCalibration().toString(), image.getCalibration().toString());
      assertEquals(expected.getInfoProperty(), image.getInfoProperty());
      assertEquals(String.valueOf(expected.getOverlay()), String.valueOf(image.getOverlay()));
    }
  }

  @Test
  void everyTableOfPointsReadsBack() throws IOException {
    for (String name :
        List.of(
            "segment/cell-table",
            "sample/cell-points",
            "points/spots-points",
            "neighbors/spots-shapes",
            "reconstruct/spots-points")) {
      run("points out/" + name + ".csv --overwrite --out out/again").succeeds();
      Path again = folder.resolve("out/again/" + name.split("/")[1] + "-points.csv");
      List<String> rows = Files.readAllLines(folder.resolve("out/" + name + ".csv"));
      List<String> read = Files.readAllLines(again);
      assertEquals(rows.size(), read.size(), name);
      assertTrue(read.get(0).contains("x [µm],y [µm]"), read.get(0));
      for (int row = 1; row < rows.size(); row++) {
        assertEquals(cells(rows.get(row)), cells(read.get(row)), name);
      }
    }
    run("points out/sample/cell-overlay.tif --out out/again").succeeds();
    assertEquals(
        21, Files.readAllLines(folder.resolve("out/again/cell-overlay-points.csv")).size());
  }

  @Test
  void aKeyThatAReceiptLacksHasItsDefault() {
    String line =
        "reconstruct in/spots.csv --out out/reconstruct --like=in/cell.tif --method=scatter --k=8"
            + " --channel=dye --values=density --resume";
    run(line + " --per=").succeeds("Skipped");
    run(line + " --outputs=density,picture --gamma=0.5").succeeds("spots-picture.png");
    run(line + " --outputs=density,picture")
        .fails(1, "spots-picture.png was made with --gamma=0.5");
    run(line + " --per=mm2").fails(1, "--per unset, not --per=mm2");
  }

  /** Finds the keys by their declarations, so that one added later is checked too. */
  @Test
  void aChangedFileIsNoticedForEveryKeyThatNamesOne() throws IOException {
    Path named = folder.resolve("named");
    Path output = Files.writeString(folder.resolve("output"), "made");
    List<String> checked = new ArrayList<>();
    for (Job job : Job.values()) {
      for (Key key : CommandSyntax.settings(job.newCommand())) {
        if (key.type() == Key.Type.FILE || key.hasStyle("path") || key.hasStyle("image")) {
          String[] words = {"input", "--out=" + folder, "--" + key.name() + "=" + named};
          BatchRequest request =
              new BatchRequest(job, new ParsedArguments(CommandSyntax.of(job.word()), words));
          OutputKind kind = request.settings.outputKinds().get(0);
          Files.writeString(named, "before");
          new ResumeReceipts(request).write("output", output.toFile(), "1:1");
          assertEquals("", new ResumeReceipts(request).staleness(kind, output.toFile(), "1:1"));
          Files.writeString(named, "edited");
          assertEquals(
              "was made with another file for --" + key.name(),
              new ResumeReceipts(request).staleness(kind, output.toFile(), "1:1"));
          checked.add(key.name());
        }
      }
    }
    assertTrue(
        checked.containsAll(List.of("like", "queries", "second", "window", "exposure")),
        checked.toString());
  }

  private static List<String> cells(String row) {
    return Arrays.stream(row.split(",", -1)).sorted().toList();
  }

  private static List<Path> files(Path top, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(top)) {
      return all.filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .toList();
    }
  }

  /** Runs a command line as if in the folder. */
  private Run run(String line) {
    return Run.of(
        Arrays.stream(line.split(" "))
            .map(
                word ->
                    word.replaceFirst("\\b(?=(in|out)/)", Matcher.quoteReplacement(folder + "/")))
            .toArray());
  }
}
