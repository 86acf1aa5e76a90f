package covtree.command;

import static covtree.command.ImageRun.paint;
import static covtree.command.ImageRun.textured;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Samples follow the image's intensities. */
class SampleCommandTest {
  private static ImageRun sample(ImagePlus image, String options, int threads) {
    return ImageRun.of(new SampleCommand(), image, options, new Workers(threads, Progress.SILENT));
  }

  private static ResultsTable points(ImagePlus image, String options) {
    return sample(image, options, 2).table("points");
  }

  /** Each whole-numbered cell's count is within five standard deviations of its share. */
  private static void assertShares(double[] positions, double... weights) {
    double total = Arrays.stream(weights).sum();
    int[] counts = new int[weights.length];
    Arrays.stream(positions).forEach(position -> counts[(int) Math.floor(position)]++);
    for (int cell = 0; cell < weights.length; cell++) {
      double expected = positions.length * weights[cell] / total;
      assertEquals(expected, counts[cell], 5 * Math.sqrt(expected), "cell " + cell);
    }
  }

  @Test
  void pointsFollowTheIntensityAboveTheBackground() {
    double[] row = {0, 3, Double.NaN, 12, -5, 1, Double.POSITIVE_INFINITY};
    ImagePlus image = paint(7, 2, 1, (x, y, z) -> row[x]);
    double[] x = points(image, "count=40000").getColumn("x");
    assertEquals(40_000, x.length);
    assertShares(x, 0, 3, 0, 12, 0, 1, 0);
    assertShares(Arrays.stream(x).map(value -> value % 1 * 4).toArray(), 1, 1, 1, 1);
    assertShares(points(image, "background=2").getColumn("x"), 0, 1, 0, 10, 0, 0, 0);
    assertShares(points(image, "background=-6").getColumn("x"), 6, 9, 0, 18, 1, 7, 0);
  }

  @Test
  void colorCountsAsTheSumOfItsComponents() {
    ImagePlus image =
        new ImagePlus("", new ColorProcessor(3, 1, new int[] {0x640000, 0x000064, 0x646464}));
    assertShares(points(image, "").getColumn("x"), 1, 1, 3);
    assertShares(points(image, "channel=3").getColumn("x"), 0, 1, 1);
  }

  @Test
  void aHyperstackGivesCalibratedPointsWithTheirFrames() {
    ImagePlus image = paint(2, 2, 12, (x, y, plane) -> y * plane);
    image.setDimensions(2, 3, 2);
    Calibration calibration = image.getCalibration();
    calibration.pixelHeight = 0.5;
    calibration.pixelDepth = 4;
    calibration.yOrigin = -10;
    calibration.setUnit("nm");
    ImageRun run = sample(image, "", 2);
    ResultsTable table = run.table("points");
    assertShares(Arrays.stream(table.getColumn("y [nm]")).map(y -> 2 * y - 10).toArray(), 0, 1);
    assertShares(Arrays.stream(table.getColumn("z [nm]")).map(z -> z / 4).toArray(), 14, 22, 30);
    assertShares(table.getColumn("frame"), 0, 15, 51);
    Overlay overlay = (Overlay) run.output("overlay").toImageJ();
    assertEquals(10_000, Arrays.stream(overlay.toArray()).mapToInt(Roi::size).sum());
    assertEquals(3, overlay.get(5).getZPosition());
    assertEquals(2, overlay.get(5).getTPosition());
  }

  @Test
  void pointsStayInsideTheSelection() {
    ImagePlus image = textured(40, 30, 1, 1);
    Roi oval = new OvalRoi(-6, 9, 25, 30);
    image.setRoi(oval);
    ResultsTable table = points(image, "count=2000");
    for (int row = 0; row < 2000; row++) {
      assertTrue(oval.contains((int) table.getValue("x", row), (int) table.getValue("y", row)));
    }
  }

  @Test
  void theSeedAloneDecidesAndASmallerSampleIsTheStartOfALarger() {
    ImagePlus image = textured(500, 400, 1, 1);
    double[] x = sample(image, "count=5000 seed=7", 1).table("points").getColumn("x");
    assertArrayEquals(
        Arrays.copyOf(x, 500), sample(image, "count=500 seed=7", 4).table("points").getColumn("x"));
    assertNotEquals(x[0], points(image, "seed=8").getValue("x", 0));
  }

  @Test
  void aBlackImageAndAHugeCountAreRefused() {
    ImagePlus black = paint(5, 5, 1, (x, y, z) -> 0);
    assertTrue(
        assertThrows(InputException.class, () -> points(black, ""))
            .getMessage()
            .contains("background"));
    assertThrows(InputException.class, () -> points(textured(5, 5, 1, 1), "count=2000000000"));
  }
}
