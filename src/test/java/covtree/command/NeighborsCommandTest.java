package covtree.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.imagej.output.Output;
import covtree.imagej.output.OverlayOutput;
import covtree.imagej.output.TableOutput;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The neighbors command's tables and overlay. */
class NeighborsCommandTest {
  @TempDir Path folder;
  private final NeighborsCommand command = new NeighborsCommand();
  private final Random random = new Random(1);
  private Results made;

  private Path table(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    String body = IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
    return Files.writeString(folder.resolve(name), header + "\n" + body + "\n");
  }

  private Path square(String header, int rows, double side) throws IOException {
    return table(
        "square.csv",
        header,
        rows,
        i -> side * random.nextDouble() + "," + side * random.nextDouble());
  }

  private Output run(int threads, String... settings) {
    for (String setting : settings) {
      command.key(setting.split("=", 2)[0]).set(setting.split("=", 2)[1]);
    }
    made = command.execute(new Workers(threads, Progress.SILENT));
    return made.outputs().values().iterator().next();
  }

  private static String csv(Output output) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    output.write(bytes);
    return bytes.toString("UTF-8").replace("\r", "").replace("\uFEFF", "");
  }

  private static double first(Output output, String column) {
    return ((TableOutput) output).toImageJ().getValue(column, 0);
  }

  private static List<Roi> ellipses(Output output) {
    Roi[] elements = ((Overlay) output.toImageJ()).toArray();
    return Arrays.stream(elements).filter(Roi::isArea).toList();
  }

  private void assertNoted(String words) {
    assertTrue(String.join("\n", made.notes()).contains(words), made.notes().toString());
  }

  @Test
  void listsNeighborsByTheirRowsInTheInput() throws IOException {
    Path file = table("p.csv", "x,y", 4, List.of("0,0", "NaN,1", "3,4", "-3,-4")::get);
    assertEquals(
        "query,rank,point,distance\n0,0,0,0\n0,1,2,5\n2,0,2,0\n2,1,0,5\n3,0,3,0\n3,1,0,5\n",
        csv(run(1, "file=" + file, "k=2", "metric=euclidean")));
    assertNoted("skipped rows included");
    assertEquals(9, ((TableOutput) run(1, "k=2000000000")).table().rows());
    assertNoted("only 3 points");
  }

  @Test
  void nearestIsTheStraightLineDistanceToAnotherPoint() throws IOException {
    double[][] places = new double[300][];
    Arrays.setAll(places, i -> new double[] {9 * random.nextDouble(), random.nextDouble()});
    places[7] = places[3];
    Path file = table("p.csv", "x [nm],y [nm]", 300, i -> places[i][0] + "," + places[i][1]);
    ResultsTable shapes = ((TableOutput) run(2, "file=" + file, "outputs=shapes")).toImageJ();
    for (int i = 0; i < places.length; i++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int j = 0; j < places.length; j++) {
        double distance = Math.hypot(places[i][0] - places[j][0], places[i][1] - places[j][1]);
        nearest = j == i ? nearest : Math.min(nearest, distance);
      }
      assertEquals(nearest, shapes.getValue("nearest [nm]", i), 1e-12);
    }
    Path query = table("q.csv", "x [nm],y [nm]", 1, i -> "3,4");
    Path one = table("one.csv", "x [nm],y [nm]", 1, i -> "0,0");
    assertEquals(Double.NaN, first(run(1, "file=" + one), "nearest [nm]"));
    assertEquals(5, first(run(1, "queries=" + query), "nearest [nm]"));
  }

  @Test
  void leavingOutRoundShapesLeavesNoFalseDirection() throws IOException {
    Output output = run(2, "file=" + square("x,y", 3000, 1), "outputs=shapes");
    assertTrue(
        csv(output).lines().findFirst().orElseThrow().endsWith("converged,anisotropy,nearest"));
    ResultsTable shapes = ((TableOutput) output).toImageJ();
    int round = 0;
    int[] sectors = new int[6];
    for (int row = 0; row < shapes.size(); row++) {
      double anisotropy = shapes.getValue("anisotropy", row);
      assertEquals(
          1 - shapes.getValue("semiminor", row) / shapes.getValue("semimajor", row),
          anisotropy,
          1e-12);
      if (anisotropy == 0) {
        round++;
      } else {
        assertTrue(shapes.getValue("angle", row) != 0);
        sectors[(int) (shapes.getValue("angle", row) / 30)]++;
      }
    }
    assertTrue(round > 100);
    assertNoted(String.format(Locale.ROOT, "%,d of the 3,000 shapes are round", round));
    assertEquals(1 / 6.0, sectors[0] / (3000.0 - round), 0.05);
  }

  @Test
  void threadsChangeNothing() throws IOException {
    String file = "file=" + square("x,y", 3000, 1);
    for (String outputs : List.of("outputs=neighbors", "outputs=shapes")) {
      assertEquals(csv(run(1, file, outputs)), csv(run(3)));
    }
  }

  @Test
  void anglesRunAnticlockwiseOnScreen() throws IOException {
    Path line = table("line.csv", "x [nm],y [nm]", 200, i -> i + "," + -Math.sqrt(3) * i);
    Output shapes = run(1, "file=" + line, "outputs=shapes", "k=11");
    assertTrue(csv(shapes).startsWith("query,x [nm],y [nm],semimajor [nm],semiminor [nm],angle,"));
    assertEquals(60, first(shapes, "angle"), 1e-6);
    assertEquals(20, first(shapes, "semimajor [nm]"), 1e-6);
    assertEquals(20.0 / 16, first(shapes, "semiminor [nm]"), 1e-6);
    assertEquals(1, first(shapes, "converged"));

    Path rising = table("rising.csv", "x,y,z", 200, i -> -3 * i + "," + 4 * i + "," + -5 * i);
    shapes = run(1, "file=" + rising);
    assertEquals(Math.toDegrees(Math.atan2(4, 3)), first(shapes, "angle"), 1e-6);
    assertEquals(45, first(shapes, "elevation"), 1e-6);
  }

  @Test
  void drawsOnTheImageThatThePointsCoverInItsUnit() throws IOException {
    ImagePlus image = IJ.createImage("cell", "8-bit black", 100, 100, 1);
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.1;
    image.getCalibration().pixelHeight = 0.1;
    command.setImage(image);
    Path query = table("q.csv", "x [nm],y [nm]", 1, i -> "3000,6000");
    Path file = square("x [nm],y [nm]", 2000, 10_000);
    OverlayOutput output =
        (OverlayOutput) run(1, "file=" + file, "queries=" + query, "outputs=overlay");
    assertSame(image, output.image());
    assertNull(image.getOverlay());
    Roi ellipse = ellipses(output).get(0);
    assertArrayEquals(new double[] {30, 60}, ellipse.getContourCentroid(), 0.2);
    FloatPolygon dots = output.toImageJ().get(0).getFloatPolygon();
    assertEquals(32, dots.npoints);
    FloatPolygon outline = ellipse.getFloatPolygon();
    // The last dot is the k-th neighbor, which lies on the outline.
    for (int i = 0; i < 31; i++) {
      assertTrue(outline.contains(dots.xpoints[i] + 0.5, dots.ypoints[i] + 0.5), "dot " + i);
    }

    square("x [nm],y [nm]", 2000, 50_000);
    assertNotSame(image, ((OverlayOutput) run(1)).image());
    assertSame(image, ((OverlayOutput) run(1, "canvas=image")).image());
    command.setImage(null);
    assertThrows(InputException.class, () -> run(1));
  }

  @Test
  void manyQueriesGiveAFewEllipsesThatDoNotOverlap() throws IOException {
    List<Roi> drawn =
        ellipses(run(1, "file=" + square("x,y", 5000, 1), "outputs=overlay", "drawn=20"));
    assertEquals(20, drawn.size());
    assertNoted("20 of the 5,000");
    for (Roi one : drawn) {
      FloatPolygon outline = one.getFloatPolygon();
      for (Roi other : drawn) {
        for (int i = 0; one != other && i < outline.npoints; i++) {
          assertTrue(!other.getFloatPolygon().contains(outline.xpoints[i], outline.ypoints[i]));
        }
      }
    }
  }

  @Test
  void aStackShowsEachSlicesSection() throws IOException {
    command.setImage(IJ.createImage("stack", "8-bit black", 40, 40, 40));
    Path lattice =
        table("l.csv", "x,y,z", 1000, i -> i % 10 * 4 + "," + i / 10 % 10 * 4 + "," + i / 100 * 4);
    Path query = table("q.csv", "x,y,z", 1, i -> "20,20,20");
    List<Roi> sections =
        ellipses(run(1, "file=" + lattice, "queries=" + query, "k=7", "outputs=overlay"));
    assertEquals(
        List.of(17, 18, 19, 20, 21, 22, 23, 24), sections.stream().map(Roi::getPosition).toList());
    assertEquals(2 * Math.sqrt(16 - 3.5 * 3.5), sections.get(0).getFloatWidth(), 1e-3);
  }

  @Test
  void itsOwnDotsAreNotReadBackAsPoints() {
    ImagePlus image = IJ.createImage("marks", "8-bit black", 50, 50, 1);
    image.setOverlay(new Overlay(new PointRoi(new float[] {5, 20, 30}, new float[] {5, 9, 40})));
    command.setImage(image);
    ((Overlay) run(1, "k=2", "outputs=overlay").toImageJ()).forEach(image.getOverlay()::add);
    assertEquals(3, ((TableOutput) run(1, "outputs=shapes")).table().rows());
  }

  @Test
  void onePointStillGivesEveryOutput() throws IOException {
    run(1, "file=" + table("one.csv", "x,y", 1, i -> "5,7"), "outputs=neighbors,shapes,overlay");
    assertEquals(3, made.outputs().size());
    for (Output output : made.outputs().values()) {
      assertTrue(csv(output).length() > 20);
    }
  }

  @Test
  void aTableTooLargeIsRefusedWithAWayOut() throws IOException {
    String file = "file=" + square("x,y", 60_000, 1);
    String message = assertThrows(InputException.class, () -> run(1, file, "k=60000")).getMessage();
    assertTrue(message.matches(".*3,600,000,000 rows.*Use k=\\d+.*"), message);
  }
}
