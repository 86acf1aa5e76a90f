package covtree.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.imagej.Palettes;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The picture output, and a second table, from the keys to the pixels. */
class PictureOutputTest {
  private final Random random = new Random(1);

  @TempDir Path folder;

  private Path table(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    return Files.writeString(
        folder.resolve(name),
        header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n")));
  }

  private static ImageRun run(Path file, String options) {
    return ImageRun.of(
        new ReconstructCommand(),
        null,
        "file=" + file + " " + options,
        new Workers(2, Progress.SILENT));
  }

  /** The color at a calibrated place. */
  private static int at(ImagePlus picture, double x, double y) {
    Calibration calibration = picture.getCalibration();
    return picture.getProcessor().get((int) calibration.getRawX(x), (int) calibration.getRawY(y))
        & 0xffffff;
  }

  private static float[] hsb(int color) {
    return Color.RGBtoHSB(color >> 16 & 255, color >> 8 & 255, color & 255, null);
  }

  private static String notes(ImageRun run) {
    return String.join("\n", run.results().notes());
  }

  @ParameterizedTest
  @CsvSource({"'x,y'", "'x,y,z'"})
  void theOutsideOfAWindowIsGrayAndAnEmptyInsideBlack(String columns) throws IOException {
    Path points = table("in.csv", "x,y,z", 20, row -> "15,15," + row);
    Path window = Files.writeString(folder.resolve("window.csv"), "x,y\n0,0\n100,0\n0,100\n");
    ImagePlus picture =
        run(
                points,
                "method=histogram pixelsize=10 outputs=picture columns="
                    + columns
                    + " window="
                    + window)
            .image("picture");
    assertEquals(0xd8d8d8, at(picture, 85, 55));
    assertTrue(hsb(at(picture, 45, 15))[2] < 0.05);
  }

  /** Five points in a pixel of 100 x 100 nm are 500 to the square micrometer. */
  @ParameterizedTest
  @CsvSource({
    "brightest=1000",
    "values=density brightest=1000",
    "values=density per=mm2 brightest=1e9",
    "values=probability brightest=200"
  })
  void theFileShowsTheDensityInTheBarsUnit(String options) throws IOException {
    Path file = table("t.csv", "x [nm],y [nm]", 5, i -> "250,150");
    ImageRun run =
        run(file, "outputs=picture method=histogram bounds=0,0,1000,500 pixelsize=100 " + options);
    ImagePlus picture = run.image("picture");
    assertEquals(Palettes.between(Palettes.GLOW, 512 / 1023.0), at(picture, 250, 150));
    assertEquals(0, at(picture, 350, 150));
    BufferedImage saved = ImageIO.read(new ByteArrayInputStream(run.file("picture")));
    assertEquals(picture.getWidth(), saved.getWidth());
    assertEquals(at(picture, 250, 150), saved.getRGB(250, 150) & 0xffffff);
    assertTrue(
        new String(run.file("picture"), StandardCharsets.UTF_8).contains("method = histogram"));
  }

  /** Two lines 40 nm apart, which one voxel of the default volume would cover together. */
  @Test
  void depthIsTheHueAndFinerThanTheVolume() throws IOException {
    Path file =
        table(
            "t.csv",
            "x [nm],y [nm],z [nm]",
            600,
            i ->
                3000 * random.nextDouble()
                    + ","
                    + (480 + i % 2 * 40 + random.nextGaussian())
                    + ","
                    + (i % 2 * 800 + 100 + 20 * random.nextGaussian()));
    String options = "method=scatter k=6 bounds=0,0,0,3000,1000,1000 outputs=";
    ImageRun run = run(file, options + "picture");
    ImagePlus picture = run.image("picture");
    assertEquals(0.57, hsb(at(picture, 1500, 480))[0], 0.06); // blue
    assertEquals(0.06, hsb(at(picture, 1500, 520))[0], 0.05); // orange
    assertEquals(0, at(picture, 1500, 560));
    assertArrayEquals(
        (int[]) picture.getProcessor().getPixels(),
        (int[]) run(file, options + "density,picture").image("picture").getProcessor().getPixels());
    assertTrue(run(file, options + "density").results().hints().toString().contains("picture"));
  }

  @Test
  void aVolumeThatNoMemoryHoldsStillGivesItsPicture() throws IOException {
    Path file = table("t.csv", "x,y,z", 40, i -> i + "," + i % 7 + "," + 1e7 * i);
    String options = "method=histogram pixelsize=0.2 outputs=";
    assertThrows(InputException.class, () -> run(file, options + "density"));
    assertTrue(run(file, options + "picture").image("picture").getWidth() > 1000);
  }

  @Test
  void crossingLinesGetOppositeHuesAndEmptySpaceNone() throws IOException {
    Path file =
        table(
            "t.csv",
            "x,y",
            600,
            i -> {
              double along = 100 * random.nextDouble();
              double across = 50 + 0.5 * random.nextGaussian();
              return i % 2 == 0 ? along + "," + across : across + "," + along;
            });
    ImagePlus picture =
        run(file, "method=scatter k=40 pixelsize=1 color=direction outputs=picture")
            .image("picture");
    assertEquals(0.5, Math.abs(hsb(at(picture, 20, 50))[0] - hsb(at(picture, 50, 20))[0]), 0.1);
    assertEquals(0, at(picture, 20, 20));
  }

  @ParameterizedTest
  @CsvSource({"color=depth, the points are 2D", "color=direction, it needs method=auto"})
  void aColorThatCannotBeShownGetsANote(String option, String note) throws IOException {
    ImageRun run =
        run(
            table("t.csv", "x,y", 9, i -> i + "," + i),
            "method=histogram pixelsize=1 outputs=picture " + option);
    assertTrue(notes(run).contains(note), notes(run));
    assertTrue(notes(run).contains("shows density as color"), notes(run));
  }

  @Test
  void depthsLieOverASingleImage() throws IOException {
    ImagePlus image = ImageRun.paint(20, 20, 1, (x, y, plane) -> x < 10 ? 5 : 90);
    Path like = Files.write(folder.resolve("like.tif"), new FileSaver(image).serialize());
    Path file = table("t.csv", "x,y,z", 40, i -> "4.5," + (2.5 + i % 2) + "," + 9 * (i % 2));
    String options = "method=histogram outputs=picture like=" + like;
    ImagePlus picture = run(file, options).image("picture");
    assertEquals(0xffffff, at(picture, 15, 5));
    assertTrue(hsb(at(picture, 4.5, 2.5))[0] > hsb(at(picture, 4.5, 3.5))[0]);
    assertEquals(0, at(run(file, options + " underlay=false").image("picture"), 15, 5));
  }

  @Test
  void aSecondTableIsASecondChannelInTheFirstsUnit() throws IOException {
    Path first = table("tubulin.csv", "x [nm],y [nm],photons,id", 3, i -> "50,50,2," + i);
    Path second =
        table(
            "actin.csv",
            "y [um],x [um],photons,kind",
            4,
            i -> "0.15,0.35," + (i == 0 ? 1 : 5) + ",a");
    ImageRun run =
        run(
            first,
            "second="
                + second
                + " where=photons>1 weight=photons method=histogram bounds=0,0,400,400"
                + " pixelsize=100");
    ImageStack channels = run.image("density").getStack();
    assertEquals(2, run.image("density").getNChannels());
    assertEquals("tubulin", channels.getSliceLabel(1));
    assertEquals("actin", channels.getSliceLabel(2));
    assertEquals(6, channels.getVoxel(0, 0, 0), 1e-5);
    assertEquals(0, channels.getVoxel(3, 1, 0));
    assertEquals(15, channels.getVoxel(3, 1, 1), 1e-5);
    assertEquals(0x00ff00, at(run.image("picture"), 50, 50));
    // 1,500 photons to the square micrometer, on a bar that ends at the round 1,600.
    assertEquals(0x010001 * Math.round(255 * 1500 / 1600f), at(run.image("picture"), 350, 150));
    ResultsTable points = run.table("points");
    assertEquals(6, points.size());
    assertEquals("actin", points.getStringValue("input table", 3));
    assertEquals("a", points.getStringValue("kind", 3));
    assertEquals(2, points.getValue("id", 2));
  }

  @Test
  void eachTableKeepsItsOwnChannelsAndTraces() throws IOException {
    Path first = table("a.csv", "x,y,dye,tid", 8, i -> (1 + i / 2) + ",1," + i / 4 + "," + i / 2);
    Path second = table("b.csv", "x,y,dye,tid", 6, i -> (1 + i / 2) + ",1,0," + i / 2);
    ImageStack channels =
        run(
                first,
                "second="
                    + second
                    + " channel=dye link=tid method=histogram bounds=0,0,9,9 pixelsize=9"
                    + " outputs=density")
            .image("density")
            .getStack();
    assertEquals(
        List.of("a, dye 0", "a, dye 1", "b, dye 0"),
        List.of(channels.getSliceLabel(1), channels.getSliceLabel(2), channels.getSliceLabel(3)));
    assertArrayEquals(new float[] {2, 2, 3}, channels.getVoxels(0, 0, 0, 1, 1, 3, null), 1e-5f);
  }

  @Test
  void whatCannotBeDrawnIsRefusedWithTheWayOut() throws IOException {
    Path file = table("t.csv", "x,y,t", 40, i -> i + "," + i + "," + i);
    assertTrue(
        assertThrows(InputException.class, () -> run(file, "time=t outputs=picture"))
            .getMessage()
            .contains("timebins"));
    assertTrue(
        assertThrows(InputException.class, () -> run(file, "second=gone.csv"))
            .getMessage()
            .contains("neither"));
  }
}
