package covtree.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.imagej.output.RoiSetOutput;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The window is a frame with a hole, and an island, on 40 x 30 pixels of 2 µm from (10, 20). */
class WindowCommandTest {
  private static final String GEOJSON =
      """
      {"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"objectType": "annotation"},
         "geometry": {"type": "MultiPolygon", "coordinates": [
           [[[2,3],[22,3],[22,27],[2,27],[2,3]], [[8,9],[14,9],[14,15],[8,15],[8,9]]],
           [[[28,5],[38,5],[38,20],[28,20],[28,5]]]]}},
        {"type": "Feature", "properties": {"objectType": "cell"},
         "geometry": {"type": "Polygon", "coordinates": [[[0,0],[40,0],[40,30]]]}}]}
      """;

  private final double[][] points = new double[3000][];
  private ImagePlus active;
  private String notes = "";

  @TempDir Path folder;

  private static boolean inside(int x, int y) {
    boolean hole = x >= 8 && x < 14 && y >= 9 && y < 15;
    return (x >= 2 && x < 22 && y >= 3 && y < 27 && !hole)
        || (x >= 28 && x < 38 && y >= 5 && y < 20);
  }

  @BeforeEach
  void writeEvenPointsAndAMask() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("x [nm],y [nm],z [nm]\n");
    for (int i = 0; i < points.length; i++) {
      points[i] = new double[] {random.nextDouble(40), random.nextDouble(30), random.nextDouble(3)};
      table.append(2000 * points[i][0] + 10_000).append(',').append(2000 * points[i][1] + 20_000);
      table.append(',').append(2000 * points[i][2]).append('\n');
    }
    Files.writeString(folder.resolve("in.csv"), table);
    save("mask.tif", 1, (x, y, plane) -> inside(x, y) ? 7 : 0);
  }

  private ImagePlus save(String name, int slices, ImageRun.Scene scene) {
    ImagePlus image = ImageRun.paint(40, 30, slices, scene);
    var calibration = image.getCalibration();
    calibration.setUnit("um");
    calibration.pixelWidth = calibration.pixelHeight = calibration.pixelDepth = 2;
    calibration.xOrigin = -5;
    calibration.yOrigin = -10;
    new FileSaver(image).saveAsTiff(folder.resolve(name).toString());
    return image;
  }

  private static Roi[] rois() {
    Roi frame = new ShapeRoi(new Roi(2, 3, 20, 24)).not(new ShapeRoi(new Roi(8, 9, 6, 6)));
    Roi[] rois = {frame, new Roi(28, 5, 10, 10), new Roi(28, 10, 10, 10)};
    Arrays.stream(rois).forEach(roi -> roi.setName("part"));
    return rois;
  }

  private void writeSet(Roi[] rois) throws IOException {
    try (OutputStream stream = Files.newOutputStream(folder.resolve("set.zip"))) {
      new RoiSetOutput(rois).write(stream);
    }
  }

  private static Roi whole() {
    return new ShapeRoi(rois()[0]).or(new ShapeRoi(new Roi(28, 5, 10, 15)));
  }

  /** A value that starts with a slash is a file in the folder. */
  private ImagePlus run(String options) {
    ReconstructCommand command = new ReconstructCommand();
    command.setImage(active);
    for (String option : ("file=/in.csv columns=x,y method=histogram " + options).split(" ")) {
      String[] sides = option.split("=");
      command.key(sides[0]).set((sides[1].startsWith("/") ? folder : "") + sides[1]);
    }
    Results results = command.execute(new Workers(2, Progress.SILENT));
    notes = String.join("\n", results.notes());
    return (ImagePlus) results.outputs().values().iterator().next().toImageJ();
  }

  private float[] countsInside() {
    float[] counts = new float[40 * 30];
    for (double[] point : points) {
      counts[(int) point[1] * 40 + (int) point[0]]++;
    }
    for (int i = 0; i < counts.length; i++) {
      counts[i] = inside(i % 40, i / 40) ? counts[i] : Float.NaN;
    }
    return counts;
  }

  private static double sum(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).filter(v -> v > 0).sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"selection", "/one.roi", "/set.zip", "/a.geojson", "/a.csv", "/mask.tif"})
  void everyKindOfWindowGivesTheSamePixels(String window) throws IOException {
    active = save("active.tif", 1, (x, y, plane) -> 0);
    active.setRoi(whole());
    Files.write(folder.resolve("one.roi"), RoiEncoder.saveAsByteArray(whole()));
    writeSet(rois());
    Files.writeString(folder.resolve("a.geojson"), GEOJSON);
    Files.writeString(
        folder.resolve("a.csv"),
        "ring,x [um],y [um]\n1,14,26\n1,54,26\n1,54,74\n1,14,74\n2,26,38\n2,38,38\n2,38,50\n"
            + "2,26,50\n2,26,38\n2,66,30\n2,86,30\n2,86,60\n2,66,60\n");
    float[] expected = countsInside();
    assertArrayEquals(expected, ImageRun.values(run("like=/mask.tif window=" + window)), 1e-4f);
    String left = "Left out %,d of the 3,000 points".formatted(3000 - (int) sum(expected));
    assertTrue(notes.replace('.', ',').contains(left), notes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "gaussian", "gather"})
  void theMassIsKeptAndTheRimIsAsBrightAsTheRest(String method) {
    float[] values = ImageRun.values(run("like=/mask.tif window=/mask.tif method=" + method));
    assertEquals(sum(countsInside()), sum(values), 0.1);
    double rim =
        IntStream.range(0, values.length)
            .filter(i -> inside(i % 40, i / 40))
            .filter(i -> !inside(i % 40 - 1, i / 40) || !inside(i % 40, i / 40 + 1))
            .mapToDouble(i -> values[i])
            .average()
            .orElseThrow();
    assertEquals(3000 / 1200.0, rim, 0.4);
  }

  @Test
  void theDefaultGridIsTheWindowsBox() throws IOException {
    Files.writeString(folder.resolve("a.geojson"), GEOJSON);
    run("window=/mask.tif pixelsize=2000");
    assertTrue(notes.contains("bounds=14000,26000,86000,74000"), notes);
    run("window=/a.geojson windowpixel=1000 pixelsize=2000");
    assertTrue(notes.contains("bounds=2000,3000,38000,27000"), notes);
  }

  @Test
  void aWindowFollowsAnImageWhoseYRunsUp() {
    ImagePlus image = save("up.tif", 1, (x, y, plane) -> 0);
    image.getCalibration().setInvertY(true);
    image.getCalibration().yOrigin = 40;
    new FileSaver(image).saveAsTiff(folder.resolve("up.tif").toString());
    ImagePlus density = run("like=/up.tif window=/mask.tif");
    density.getProcessor().flipVertical();
    assertArrayEquals(countsInside(), ImageRun.values(density), 1e-4f);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/stack.tif", "/set.zip", "/mask.tif"})
  void aWindowHasDepthOrServesEverySlice(String window) throws IOException {
    ImageRun.Scene scene =
        (x, y, z) -> inside(x, y) && (window.contains("mask") || z == (x < 25 ? 0 : 2)) ? 1 : 0;
    save("stack.tif", 3, scene);
    Roi[] rois = rois();
    IntStream.range(0, 3).forEach(i -> rois[i].setPosition(i == 0 ? 1 : 3));
    writeSet(rois);
    float[] values = ImageRun.values(run("columns=x,y,z like=/stack.tif window=" + window));
    for (int i = 0; i < values.length; i++) {
      assertEquals(scene.at(i % 40, i / 40 % 30, i / 1200) == 0, Float.isNaN(values[i]));
    }
    assertEquals(
        Arrays.stream(points).mapToDouble(p -> scene.at((int) p[0], (int) p[1], (int) p[2])).sum(),
        sum(values),
        0.1);
  }

  @Test
  void anExposureDividesAndItsZerosAreOutside() {
    save("exposure.tif", 1, (x, y, plane) -> inside(x, y) ? 1 + x / 10.0 : 0);
    float[] expected = countsInside();
    for (int i = 0; i < expected.length; i++) {
      expected[i] /= 1 + i % 40 / 10f;
    }
    String grid = "bounds=10000,20000,90000,80000 pixelsize=2000";
    assertArrayEquals(expected, ImageRun.values(run(grid + " exposure=/exposure.tif")), 1e-3f);
  }

  @Test
  void aFoundOutlineIsShownAndAnIgnoredSelectionIsNamed() {
    ImagePlus density = run("window=auto pixelsize=1000");
    Roi outline = density.getOverlay().get(0);
    for (int i = 0; i < density.getWidth() * density.getHeight(); i++) {
      assertEquals(
          !Float.isNaN(density.getProcessor().getf(i)),
          outline.contains(i % density.getWidth(), i / density.getWidth()));
    }
    active = save("active.tif", 1, (x, y, plane) -> 0);
    active.setRoi(whole());
    run("like=/mask.tif");
    assertTrue(notes.contains("was ignored"), notes);
    run("like=/mask.tif window=none");
    assertTrue(!notes.contains("was ignored"), notes);
  }

  @Test
  void aBadWindowIsRefusedByItsFault() throws IOException {
    byte[] roi = RoiEncoder.saveAsByteArray(whole());
    Files.write(folder.resolve("cut.roi"), Arrays.copyOf(roi, 90));
    Files.writeString(folder.resolve("cut.json"), GEOJSON.substring(0, 200));
    Files.writeString(folder.resolve("far.json"), GEOJSON);
    Files.writeString(folder.resolve("line.csv"), "x,y\n1,2\n3,2\n5,2\n");
    String[][] cases = {
      {"/cut.roi", "truncated"},
      {"/cut.json", "truncated"},
      {"/far.json", "None of the points lies in the window, which spans x from 2 to 38"},
      {"/line.csv", "encloses no area"},
      {"selection", "needs an area selection"},
      {"/absent.roi", "neither a file nor an open image"}
    };
    for (String[] bad : cases) {
      String message =
          assertThrows(InputException.class, () -> run("window=" + bad[0])).getMessage();
      assertTrue(message.contains(bad[1]), message);
    }
  }
}
