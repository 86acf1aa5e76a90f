package covtree.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Linking, precision, errors and resolution, as the commands deliver them. */
class BlinksCommandTest {
  private static final String COUNTING = "method=histogram bounds=0,0,2200,2200 pixelsize=110 ";

  @TempDir Path folder;

  /**
   * 600 molecules, each seen in 3 frames and in 2 channels with 100 photons. Their error is 10 nm,
   * and the table says 5.
   */
  @BeforeEach
  void writeTable() throws IOException {
    Random random = new Random(1);
    StringBuilder text =
        new StringBuilder("x [nm],y [nm],frame,channel,uncertainty [nm],photons,who\n");
    for (int molecule = 0; molecule < 600; molecule++) {
      double[] place = random.doubles(2, 100, 2100).toArray();
      for (int i = 0; i < 6; i++) {
        text.append(place[0] + 10 * random.nextGaussian()).append(',');
        text.append(place[1] + 10 * random.nextGaussian()).append(',');
        text.append(4 * molecule + i / 2).append(',').append(i % 2);
        text.append(",5,100,m").append(molecule).append('\n');
      }
    }
    Files.writeString(folder.resolve("in.csv"), text);
  }

  private ImageRun run(PointCommand command, String options) {
    command.key("file").set(folder.resolve("in.csv").toString());
    return ImageRun.of(command, null, options, new Workers(2, Progress.SILENT));
  }

  private ImageRun reconstruct(String options) {
    return run(new ReconstructCommand(), "outputs=density " + options);
  }

  private static double[] sums(ImagePlus image, double power) {
    return IntStream.rangeClosed(1, image.getStackSize())
        .mapToObj(slice -> (float[]) image.getStack().getPixels(slice))
        .mapToDouble(
            plane ->
                IntStream.range(0, plane.length).mapToDouble(i -> Math.pow(plane[i], power)).sum())
        .toArray();
  }

  private static String log(ImageRun run) {
    return String.join("\n", run.results().notes());
  }

  @Test
  void aPixelCountsEmissionsOrTheirSummedWeights() {
    ImageRun together = reconstruct(COUNTING + "link=frames");
    assertEquals(1200, sums(together.image("density"), 1)[0], 15);
    assertTrue(log(together).contains("A pixel counts emissions"), log(together));
    assertArrayEquals(
        new double[] {300, 300, 300, 300},
        sums(
            reconstruct(COUNTING + "link=who channel=channel time=frame timebins=2")
                .image("density"),
            1),
        1);
    assertEquals(
        360_000,
        sums(reconstruct(COUNTING + "link=frames weight=photons").image("density"), 1)[0],
        0.1);
    assertEquals(
        3600, sums(reconstruct(COUNTING + "precision=auto link=none").image("density"), 1)[0]);
  }

  @Test
  void theLogAndShowInfoQuoteTheCorrection() {
    ImageRun run = reconstruct(COUNTING + "precision=auto");
    String info = run.image("density").getInfoProperty();
    for (String text : new String[] {log(run), info}) {
      String factor =
          text.replaceFirst("(?s).*channel 1: .*median factor of (\\d\\.?\\d*)\\.\\s.*", "$1");
      assertEquals(2, Double.parseDouble(factor), 0.1);
    }
    assertTrue(info.contains("with gaps of up to 2") && !log(run).contains("with gaps"), info);
    List<String> quoted =
        reconstruct("pixelsize=220 where=frame<40 precision=auto").results().notes().stream()
            .filter(line -> line.contains("methods section"))
            .toList();
    assertFalse(quoted.isEmpty());
    quoted.forEach(line -> assertTrue(line.length() < 140, line));
    String kept = log(reconstruct(COUNTING + "precision=auto recalibrate=false"));
    assertTrue(kept.contains("was kept, though"), kept);
    String frameless = log(reconstruct(COUNTING + "precision=8 frame=none"));
    assertTrue(frameless.contains("cannot be checked, because the table has no frames"), frameless);
  }

  @Test
  void theLinkedTableReadsBackWithItsOwnPrecision() throws IOException {
    ImageRun run = run(new PointsCommand(), "link=who");
    ResultsTable table = run.table("points");
    assertEquals(1200, table.size());
    assertFalse(table.columnExists("uncertainty [nm]"));
    assertTrue(Arrays.stream(table.getColumn("detections")).allMatch(count -> count == 3));
    assertTrue(Arrays.stream(table.getColumn("photons")).allMatch(count -> count == 300));
    double precision = Arrays.stream(table.getColumn("uncertainty_x [nm]")).average().orElseThrow();
    assertEquals(10 / Math.sqrt(3), precision, 0.3);
    Files.write(folder.resolve("in.csv"), run.file("points"));
    String log = log(reconstruct(COUNTING + "precision=auto"));
    assertTrue(log.contains("\"uncertainty_y [nm]\" for y") && log.contains("unchecked"), log);
  }

  @Test
  void refusesWhatCannotBeLinked() {
    assertThrows(UsageException.class, () -> reconstruct("precision=-3"));
    assertThrows(InputException.class, () -> reconstruct("link=absent"));
    String message =
        assertThrows(InputException.class, () -> reconstruct("link=frames frame=none"))
            .getMessage();
    assertTrue(message.contains("needs frame numbers"), message);
  }

  @Test
  void theErrorIsThatOfTheMoleculesInTheDensitysUnit() {
    // A molecule adds 3 rows to a channel, and few lie across a border of these pixels.
    String grid = "method=histogram bounds=0,0,2200,2200 pixelsize=220 channel=channel ";
    for (String frames : new String[] {"", "frame=none "}) {
      ImagePlus error = reconstruct(grid + frames + "outputs=error").image("error");
      assertArrayEquals(new double[] {5200, 5200}, sums(error, 2), 1000);
    }
    ImageRun counts = reconstruct(grid + "outputs=error,frc");
    ImageRun density = reconstruct(grid + "outputs=error values=density");
    assertEquals(
        sums(counts.image("error"), 1)[1], 220 * 220 * sums(density.image("error"), 1)[1], 0.01);
    assertEquals("1/nm^2", density.image("error").getCalibration().getValueUnit());
    assertEquals("channel 1", counts.table("frc").getStringValue("image", 511));
    // No molecule returns, so the halves share only the outline of the field.
    assertTrue(log(counts).contains("share no structure"), log(counts));
  }

  @Test
  void aHandfulOfPointsGetsNoResolution() {
    ImageRun run = reconstruct("method=histogram bounds=0,0,200,200 pixelsize=20 outputs=frc");
    assertTrue(log(run).contains("too few points in the grid"), log(run));
    assertEquals(0, run.table("frc").size());
  }

  @Test
  void onlyARunThatWouldGainGetsAHint() {
    String coarse = "bounds=0,0,2200,2200 pixelsize=220 where=frame<40 ";
    assertTrue(reconstruct(coarse).results().hints().get(0).contains("--precision=auto"));
    assertTrue(reconstruct(coarse + "precision=auto").results().hints().isEmpty());
    assertTrue(reconstruct(COUNTING).results().hints().isEmpty());
  }
}
