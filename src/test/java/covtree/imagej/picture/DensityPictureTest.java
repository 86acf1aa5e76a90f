package covtree.imagej.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.imagej.Palettes;
import covtree.imagej.density.CalibratedGrid;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads pictures of known densities back, as someone with a ruler and the key would. */
class DensityPictureTest {
  private static final Workers WORKERS = new Workers(2, Progress.SILENT);
  private static final int SIDE = 50;

  /** The least whole enlargement to 1,000 pixels. */
  private static final int ZOOM = 20;

  private static float[] plane(DoubleBinaryOperator values) {
    float[] plane = new float[SIDE * SIDE];
    for (int i = 0; i < plane.length; i++) {
      plane[i] = (float) values.applyAsDouble(i % SIDE, i / SIDE);
    }
    return plane;
  }

  private static ImagePlus draw(
      PictureSettings settings, double height, int times, ProjectedDensity... densities) {
    Grid grid =
        new Grid(new double[] {300, -200}, new double[] {20, height}, new int[] {SIDE, SIDE});
    PictureLabels labels =
        new PictureLabels(
            "Points",
            "nm",
            Collections.nCopies(densities.length / times, ""),
            Collections.nCopies(times, ""));
    return new DensityPicture(
            CalibratedGrid.on(grid, new PointSet(2, new double[2]), "nm"), settings, labels)
        .draw("", List.of(densities), WORKERS);
  }

  private static ImagePlus draw(PictureSettings settings, ProjectedDensity... densities) {
    return draw(settings, 20, 1, densities);
  }

  /** The color of a pixel of the grid. */
  private static int at(ImagePlus picture, int x, int y) {
    return picture.getProcessor().get(ZOOM * x + ZOOM / 2, ZOOM * y + ZOOM / 2) & 0xffffff;
  }

  private static float[] hsb(int color) {
    return Color.RGBtoHSB(color >> 16 & 255, color >> 8 & 255, color & 255, null);
  }

  /** The colors inside the first bar in the margin, from its bottom up. */
  private static List<Integer> firstBar(ImagePlus picture) {
    List<Integer> colors = new ArrayList<>();
    for (int y = 0; colors.size() < 50 || colors.get(0) != 0xffffff; y++) {
      colors.add(0, picture.getProcessor().get(SIDE * ZOOM + 48, y) & 0xffffff);
    }
    int top = colors.size() - 1;
    while (colors.get(top) != 0) {
      top--;
    }
    return colors.subList(3, top - 1); // without its frame
  }

  private static void assertAlike(int expected, int color) {
    for (int shift = 0; shift < 24; shift += 8) {
      assertEquals(expected >> shift & 255, color >> shift & 255, 6.0, Integer.toHexString(color));
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "0.5"})
  void aPixelHasTheColorOfItsValueOnTheBar(double gamma) {
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.DENSITY, gamma, 40),
            new ProjectedDensity(plane((x, y) -> y == 9 ? Double.NaN : x)));
    assertEquals(0xd8d8d8, at(picture, 3, 9));
    List<Integer> bar = firstBar(picture);
    for (int x = 4; x < 40; x += 5) {
      assertAlike(bar.get(Math.round(x / 40f * (bar.size() - 1))), at(picture, x, 3));
    }
    assertEquals(0, at(picture, 0, 3));
    assertEquals(0xffffff, at(picture, 45, 3));
    assertAlike(Palettes.between(Palettes.GLOW, Math.pow(0.25, gamma)), at(picture, 10, 3));
  }

  @ParameterizedTest
  @CsvSource({"20, 1000, 200", "40, 1000, 100"})
  void theScaleBarAndCalibrationHoldWhateverThePixelsShape(
      double pixelHeight, int height, int barLength) {
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.DENSITY, 1, 0),
            pixelHeight,
            1,
            new ProjectedDensity(plane((x, y) -> 0)));
    Calibration calibration = picture.getCalibration();
    assertEquals(calibration.pixelWidth, calibration.pixelHeight, 1e-9);
    assertEquals(300, calibration.getX(0), 1e-9);
    assertEquals(-200 + SIDE * pixelHeight, calibration.getY(height), 1e-9);
    int longest = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0, run = 0; x < calibration.getRawX(1300); x++) {
        run = (picture.getProcessor().get(x, y) & 0xffffff) == 0xffffff ? run + 1 : 0;
        longest = Math.max(longest, run);
      }
    }
    assertEquals(barLength, longest);
    assertEquals(200, longest * calibration.pixelWidth, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "10, nm, 2 µm, 200",
    "0.0004, µm, 100 nm, 250",
    "0.5, mm, 100 mm, 200",
    "0.0001, deg, 1 arcmin, 167",
    "0.01, deg, 2°, 200",
    "0.1, pixel, 20 px, 200",
    "3, '', 500 units, 167",
    "3, pc, 500 pc, 167"
  })
  void theScaleBarIsARoundLengthInAHandyUnit(double pixel, String unit, String label, int length) {
    ScaleBar bar = ScaleBar.of(1000, pixel, unit);
    assertEquals(label, bar.label);
    assertEquals(length, bar.length);
  }

  @Test
  void depthIsTheHueOnItsBarAndDensityTheBrightness() {
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.DEPTH, 1, 8).withDepths(-100, 390),
            new ProjectedDensity(plane((x, y) -> y < 9 ? y : 0))
                .withDepth(plane((x, y) -> y < 9 ? 10 * x - 100 : Double.NaN)));
    List<Integer> bar = firstBar(picture);
    for (int x = 3; x < SIDE; x += 7) {
      assertAlike(bar.get(Math.round(x / 49f * (bar.size() - 1))), at(picture, x, 8));
      assertEquals(hsb(at(picture, x, 8))[0], hsb(at(picture, x, 4))[0], 0.01);
      assertEquals(hsb(at(picture, x, 8))[2] / 2, hsb(at(picture, x, 4))[2], 0.01);
      assertEquals(0, at(picture, x, 20));
    }
  }

  @Test
  void oneFarDepthDoesNotTakeTheHuesFromTheRest() {
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.DEPTH, 1, 1),
            new ProjectedDensity(plane((x, y) -> 1))
                .withDepth(plane((x, y) -> x + y == 0 ? 5000 : x)));
    assertTrue(hsb(at(picture, 0, 5))[0] - hsb(at(picture, 45, 5))[0] > 0.5);
  }

  @Test
  void directionShowsOnlyWhereThereIsDensityAndElongation() {
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.DIRECTION, 1, 1),
            new ProjectedDensity(plane((x, y) -> y < 2 ? 1 : 0))
                .withDirection(plane((x, y) -> 4 * x), plane((x, y) -> y == 1 ? 0.1 : 0.9)));
    assertEquals(at(picture, 0, 0), at(picture, 45, 0));
    assertTrue(Math.abs(hsb(at(picture, 0, 0))[0] - hsb(at(picture, 22, 0))[0]) > 0.3);
    assertEquals(0, hsb(at(picture, 9, 1))[1]);
    assertEquals(0, at(picture, 9, 2));
  }

  @Test
  void channelsAddAndEachHasItsOwnScale() {
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.CHANNEL, 1, 0),
            new ProjectedDensity(plane((x, y) -> x < 10 ? 1000 : 0)),
            new ProjectedDensity(plane((x, y) -> y < 10 ? 2 : 0)));
    assertEquals(0x00ff00, at(picture, 5, 20));
    assertEquals(0xff00ff, at(picture, 20, 5));
    assertEquals(0xffffff, at(picture, 5, 5));
  }

  @Test
  void ofManyChannelsAPixelShowsTheDensest() {
    ProjectedDensity[] channels = new ProjectedDensity[5];
    Arrays.setAll(channels, c -> new ProjectedDensity(plane((x, y) -> x == c ? 2 : 1)));
    ImagePlus picture = draw(new PictureSettings(PictureSettings.Hue.CHANNEL, 1, 2), channels);
    for (int c = 0; c < channels.length; c++) {
      assertEquals(Palettes.CHANNELS.get(c), at(picture, c, 0));
    }
  }

  @Test
  void timePointsArePanelsOnOneScale() {
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.DENSITY, 1, 0),
            20,
            2,
            new ProjectedDensity(plane((x, y) -> x < 5 ? 2 : 0)),
            new ProjectedDensity(plane((x, y) -> x < 5 ? 10 : 0)));
    assertAlike(Palettes.between(Palettes.GLOW, 0.2), picture.getProcessor().get(20, 20));
    assertAlike(0xffffff, picture.getProcessor().get(530, 20));
    assertAlike(0, picture.getProcessor().get(700, 20));
  }

  @Test
  void anImageShowsThroughWhereTheDensityIsLow() {
    ImagePlus image =
        new ImagePlus("", new FloatProcessor(SIDE, SIDE, plane((x, y) -> Math.min(x, 40))));
    ImagePlus picture =
        draw(
            new PictureSettings(PictureSettings.Hue.DENSITY, 1, 1).over(image, 0.5),
            new ProjectedDensity(plane((x, y) -> y < 5 ? 1 : 0)));
    assertEquals(0x404040, at(picture, 10, 20));
    assertEquals(127.5, (at(picture, 45, 2) & 255) - (at(picture, 0, 2) & 255), 1);
  }

  @Test
  void roundNumbersBracketAnyRange() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double range = Math.pow(10, 24 * random.nextDouble() - 12);
      double step = RoundNumbers.step(range, 5);
      assertTrue(RoundNumbers.text(step).matches("(0\\.0*)?[125]0*"), RoundNumbers.text(step));
      assertTrue(range / step <= 5.001 && range / step >= 2);
    }
  }
}
