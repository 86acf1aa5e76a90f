package covtree.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReconstructCommandTest {
  private final Random random = new Random(1);

  @TempDir Path folder;

  private void table(String header, int rows, IntFunction<String> row) throws IOException {
    String body = IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
    Files.writeString(folder.resolve("in.csv"), header + "\n" + body + "\n");
  }

  /** 600 points on a line from (100, 700) that rises at 30 degrees on the screen. */
  private void line(boolean deep) throws IOException {
    table(
        deep ? "x [nm],y [nm],z [nm],id" : "x [nm],y [nm],id",
        600,
        i -> {
          double along = 1000 * random.nextDouble();
          return (100 + along * Math.sqrt(0.75) + 8 * random.nextGaussian())
              + ","
              + (700 - along / 2 + 8 * random.nextGaussian())
              + (deep
                  ? "," + (along * Math.tan(Math.toRadians(20)) + 8 * random.nextGaussian())
                  : "")
              + ","
              + i;
        });
  }

  private ImageRun run(String options) {
    ReconstructCommand command = new ReconstructCommand();
    command.key("file").set(folder.resolve("in.csv").toString());
    return ImageRun.of(command, null, options, new Workers(2, Progress.SILENT));
  }

  private ImagePlus reopened(ImageRun run, String output) throws IOException {
    return IJ.openImage(Files.write(folder.resolve("out.tif"), run.file(output)).toString());
  }

  private static double sum(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).sum();
  }

  private static double[] masses(ImagePlus image) {
    return IntStream.rangeClosed(1, image.getStackSize())
        .mapToDouble(i -> sum((float[]) image.getStack().getPixels(i)))
        .toArray();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static double[] atPoints(ImagePlus image, ResultsTable points) {
    Calibration calibration = image.getCalibration();
    return IntStream.range(0, points.size())
        .mapToDouble(
            i ->
                image
                    .getProcessor()
                    .getPixelValue(
                        (int) calibration.getRawX(points.getValue("x [nm]", i)),
                        (int) calibration.getRawY(points.getValue("y [nm]", i))))
        .toArray();
  }

  private static void assertNoted(ImageRun run, String text) {
    String notes = String.join("\n", run.results().notes());
    assertTrue(notes.contains(text), notes);
  }

  @Test
  void theFileKeepsItsCalibrationSettingsAndDisplay() throws IOException {
    line(false);
    ImagePlus image = reopened(run("bounds=-130,130,1170,780 pixelsize=13,6.5"), "density");
    Calibration calibration = image.getCalibration();
    assertArrayEquals(new int[] {100, 100, 1, 1, 1}, image.getDimensions());
    assertEquals("nm", calibration.getUnit());
    assertEquals(1170, calibration.getX(100), 1e-9);
    assertEquals(780, calibration.getY(100), 1e-9);
    for (String text :
        new String[] {"method = auto", "pixelsize = 13,6.5", "auto chose", "nats a point"}) {
      assertTrue(image.getInfoProperty().contains(text), text);
    }
    double peak = image.getStatistics().max;
    assertTrue(image.getDisplayRangeMax() > peak / 2 && image.getDisplayRangeMax() <= peak);
    assertTrue(image.getProcessor().isColorLut());
  }

  @ParameterizedTest
  @CsvSource({"3000", "0.0123456789", "12345678.9", "1e-8"})
  void anyPixelSizeSurvivesTheFile(double size) throws IOException {
    table("x,y", 2, i -> i * size + "," + i * size);
    ImagePlus image = reopened(run("method=histogram pixelsize=" + size), "density");
    assertEquals(1, image.getCalibration().pixelWidth / size, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"counts, 600", "density, 1.5", "probability, 0.0025"})
  void valuesHaveTheirScale(String values, double total) throws IOException {
    line(false);
    ImagePlus image = run("method=scatter pixelsize=20 values=" + values).image("density");
    assertEquals(1, sum(ImageRun.values(image)) / total, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"auto, false", "scatter, false", "gather, false", "auto, true"})
  void mapsAndTableGiveTheLinesDirection(String method, boolean deep) throws IOException {
    line(deep);
    ImageRun run = run("method=" + method + " pixelsize=" + (deep ? "10,10,20" : "8"));
    ResultsTable table = run.table("points");
    assertEquals(30, median(table.getColumn("angle")), 2);
    assertEquals(deep ? 20 : 0, deep ? median(table.getColumn("elevation")) : 0, 2);
    assertTrue(median(table.getColumn("major [nm]")) > 2 * median(table.getColumn("minor [nm]")));
    assertArrayEquals(IntStream.range(0, 600).asDoubleStream().toArray(), table.getColumn("id"));
    if (!deep) {
      // Across a Gaussian ridge of 0.6 points a nm, the median point sees 0.8 of the peak.
      double expected = 0.8 * 0.6 / (8 * Math.sqrt(2 * Math.PI));
      assertEquals(1, median(table.getColumn("density [1/nm^2]")) / expected, 0.3);
      assertEquals(30, median(atPoints(run.image("orientation"), table)), 2);
      assertTrue(median(atPoints(run.image("anisotropy"), table)) > 0.5);
    }
  }

  @Test
  void aFarOutlierIsReportedAndLeavesTheGridAlone() throws IOException {
    table("x,y,z", 500, i -> i % 100 * 5 + "," + i * 7 % 500 + "," + (i == 9 ? 13362 : i % 49));
    ImageRun run = run("method=histogram pixelsize=10");
    assertEquals(5, run.image("density").getNSlices());
    assertNoted(run, "1 of the 500 points lies outside");
    assertEquals(499, sum(ImageRun.values(run.image("density"))));
    assertEquals(1, run("method=histogram pixelsize=10 columns=x,y").image("density").getNSlices());
  }

  @Test
  void aFieldThatEndsWithinAVoxelIsNotTakenForStructure() throws IOException {
    table(
        "x,y,z",
        2100,
        i ->
            200 * random.nextDouble()
                + ","
                + 200 * random.nextDouble()
                + ","
                + 420 * random.nextDouble());
    ImageRun run = run("pixelsize=20,20,100");
    assertNoted(run, "no structure");
    assertNoted(run, "reach past the field");
    assertArrayEquals(new double[] {300, 500, 500, 500, 300}, masses(run.image("density")), 3);
  }

  @Test
  void wholeCoordinatesLieInTheMiddleOfTheirPixels() throws IOException {
    table("x,y", 600, i -> i % 30 + "," + i / 30);
    ImagePlus image = run("method=histogram pixelsize=1").image("density");
    assertArrayEquals(new int[] {30, 20, 1, 1, 1}, image.getDimensions());
    assertEquals(1, image.getStatistics().max);
  }

  @Test
  void theDefaultGridDependsOnNoUnit() throws IOException {
    line(false);
    ImagePlus nano = run("method=scatter").image("density");
    ImagePlus micro = run("method=scatter unit=um").image("density");
    assertEquals(1000, nano.getCalibration().pixelWidth / micro.getCalibration().pixelWidth, 1e-6);
    assertArrayEquals(ImageRun.values(nano), ImageRun.values(micro), 1e-3f);
  }

  @Test
  void channelsAndTimeBinsShareOneGrid() throws IOException {
    table(
        "x,y,z,dye,frame,photons",
        60,
        i -> "1,1," + (i % 3 == 0 ? "3,red," : "1,far,") + (i + 1) + "," + (i < 30 ? 1 : 10));
    String options =
        "bounds=0,0,0,4,4,4 pixelsize=2 channel=dye time=frame timebins=2 weight=photons";
    ImagePlus image = reopened(run("method=histogram " + options), "density");
    assertArrayEquals(new int[] {2, 2, 2, 2, 2}, image.getDimensions());

    assertArrayEquals(new double[] {20, 0, 0, 10, 200, 0, 0, 100}, masses(image), 1e-3);
    assertEquals("dye red, frame from 31", image.getStack().getSliceLabel(8));
    assertEquals(30, image.getCalibration().frameInterval);
  }

  @Test
  void aGroupWithNoPointsIsBlack() throws IOException {
    table(
        "x,y,c,t",
        90,
        i -> random.nextDouble() + "," + random.nextDouble() + "," + i / 60 + "," + i / 60);
    ImagePlus image = run("channel=c time=t pixelsize=0.1").image("density");

    assertArrayEquals(new double[] {60, 0, 0, 30}, masses(image), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"false, 11", "true, 0"})
  void likeTakesAnImagesGridInItsOwnUnit(boolean inverted, int row) throws IOException {
    ImagePlus model = IJ.createImage("model", "8-bit", 20, 12, 1);
    Calibration calibration = model.getCalibration();
    calibration.setUnit("um");
    calibration.pixelWidth = 0.1;
    calibration.pixelHeight = 0.2;
    calibration.xOrigin = -5;
    calibration.yOrigin = 6;
    calibration.setInvertY(inverted);
    new FileSaver(model).saveAsTiff(folder.resolve("model.tif").toString());
    table("x [nm],y [nm]", 1, i -> "850,1100");
    ImagePlus image =
        run("method=histogram values=density like=" + folder.resolve("model.tif")).image("density");
    assertEquals(1 / 0.02, image.getProcessor().getf(3, row), 1e-3);
    assertEquals(0.85, image.getCalibration().getX(3.5), 1e-9);
    assertEquals(1.1, image.getCalibration().getY(row + 0.5, 12), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bounds=0,0,1 | bounds must be",
        "bounds=0,5,5,5 | bounds must be",
        "pixelsize=0 | pixelsize must be",
        "pixelsize=1,abc | pixelsize must be",
        "like=a.tif pixelsize=2 | leave out bounds",
        "timebins=3 | needs a time column",
        "method=gaussian sigma=0 | method=histogram"
      })
  void wrongSettingsAreRefusedBeforeReading(String options, String message) {
    String said = assertThrows(UsageException.class, () -> run(options)).getMessage();
    assertTrue(said.contains(message), said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bounds=0,0,9,9 | columns=x,y",
        "pixelsize=1,2 | Give 1 or 3",
        "pixelsize=1e-7 | Use pixelsize=",
        "weight=w | data row 3",
        "like=missing.tif | missing.tif",
        "bounds=50,50,50,60,60,60 | None of the",
        "method=gaussian | Give sigma"
      })
  void settingsThatDoNotSuitThePointsNameTheWayOut(String options, String message)
      throws IOException {
    table("x,y,z,w", 5, i -> i + "," + i * i + "," + i % 2 + "," + (i == 2 ? -1 : 1));
    String said = assertThrows(InputException.class, () -> run(options)).getMessage();
    assertTrue(said.contains(message), said);
  }

  @Test
  void pointsInOnePlaceAskForAScale() throws IOException {
    table("x,y", 40, i -> "3,4");
    assertTrue(
        assertThrows(InputException.class, () -> run("")).getMessage().contains("pixelsize"));
    assertEquals(40, sum(ImageRun.values(run("pixelsize=1").image("density"))), 1e-3);
  }
}
