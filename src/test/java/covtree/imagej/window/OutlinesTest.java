package covtree.imagej.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.gui.EllipseRoi;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.RotatedRectRoi;
import ij.gui.ShapeRoi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.process.ByteProcessor;
import java.awt.geom.Path2D;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlinesTest {
  private static final Grid GRID =
      new Grid(new double[2], new double[] {1, 1}, new int[] {100, 100});

  private final Workers workers = new Workers(2, Progress.SILENT);
  private final Random random = new Random(1);

  @Test
  void tangledPolygonsAgreeWithJavasOwnTest() {
    Grid grid = new Grid(new double[] {1, 1}, new double[] {2, 2}, new int[] {4, 4});
    for (int trial = 0; trial < 20; trial++) {
      List<List<double[]>> pieces = new ArrayList<>();
      List<Path2D> paths = new ArrayList<>();
      for (int piece = random.nextInt(3); piece >= 0; piece--) {
        List<double[]> rings =
            List.of(random.doubles(10, 0, 10).toArray(), random.doubles(6, 0, 10).toArray());
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        for (double[] ring : rings) {
          path.moveTo(ring[0], ring[1]);
          IntStream.range(1, ring.length / 2)
              .forEach(i -> path.lineTo(ring[2 * i], ring[2 * i + 1]));
          path.closePath();
        }
        pieces.add(rings);
        paths.add(path);
      }
      PolygonPlane plane = PolygonPlane.of(pieces);
      double[] expected = new double[16];
      for (int i = 0; i < 128 * 64; i++) {
        double x = 1 + (i % 128 + 0.5) / 16;
        double y = 1 + (i / 128 + 0.5) / 8;
        double inside = paths.stream().anyMatch(path -> path.contains(x, y)) ? 1 : 0;
        assertEquals(inside, plane.at(x, y));
        expected[i / 128 / 16 * 4 + i % 128 / 32] += inside / 512;
      }
      float[] shares = plane.averageOn(grid, workers);
      IntStream.range(0, 16).forEach(i -> assertEquals(expected[i], shares[i], 0.02));
    }
  }

  @Test
  void everyKindOfAreaCoversWhatImageJSaysItDoes() {
    float[] x = {10.5f, 80, 60, 20};
    float[] y = {12, 20.25f, 85, 60};
    PolygonRoi spline = new PolygonRoi(x, y, Roi.POLYGON);
    spline.fitSpline();
    for (Roi drawn :
        List.of(
            new Roi(10, 20, 60, 50, 30),
            new OvalRoi(15, 25, 70, 40),
            new EllipseRoi(10, 10, 80, 70, 0.5),
            new RotatedRectRoi(20, 20, 70, 60, 25),
            new PolygonRoi(x, y, Roi.FREEROI),
            spline,
            new ShapeRoi(new OvalRoi(15, 25, 70, 60)).xor(new ShapeRoi(new Roi(40, 5, 20, 60))))) {
      Roi roi = RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(drawn));
      PolygonPlane plane = PolygonPlane.of(List.of(RoiOutlines.rings(roi)));
      ByteProcessor filled = new ByteProcessor(100, 100);
      filled.setValue(1);
      filled.fill(roi);
      long wrong =
          IntStream.range(0, 10_000)
              .filter(i -> plane.at(i % 100 + 0.5, i / 100 + 0.5) != filled.get(i))
              .count();
      assertTrue(wrong < 40, roi + " differs in " + wrong);
    }
  }

  @Test
  void aChangedOutlineFileGivesRingsOrAMessage(@TempDir Path folder) throws IOException {
    byte[] roi =
        RoiEncoder.saveAsByteArray(
            new PolygonRoi(new int[] {1, 9, 5}, new int[] {1, 2, 8}, 3, Roi.POLYGON));
    byte[] json =
        "[{'type':'Feature','geometry':{'type':'Polygon','coordinates':[[[1,1],[9,2],[5,8]]]}}]"
            .replace('\'', '"')
            .getBytes(UTF_8);
    for (int trial = 0; trial < 200; trial++) {
      byte[] changed = (trial % 2 == 0 ? roi : json).clone();
      changed[random.nextInt(70)] = json[random.nextInt(json.length)];
      File file = Files.write(folder.resolve("outline"), changed).toFile();
      try {
        int pieces =
            trial % 2 == 0
                ? RoiOutlines.readOne(file).size()
                : GeoJsonOutlines.read(file, note -> {}).size();
        assertTrue(pieces <= 1);
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("truncated"), e.getMessage());
      }
    }
  }

  private PointSet evenIn(int count, BiPredicate<Double, Double> shape) {
    double[] coordinates = new double[2 * count];
    for (int i = 0; i < coordinates.length; ) {
      coordinates[i] = random.nextDouble(100);
      coordinates[i + 1] = random.nextDouble(100);
      i += shape.test(coordinates[i], coordinates[i + 1]) ? 2 : 0;
    }
    return new PointSet(2, coordinates);
  }

  @Test
  void findsARingAndAnIslandButNotAStrayPoint() {
    BiPredicate<Double, Double> shape =
        (x, y) -> Math.abs(Math.hypot(x - 35, y - 35) - 22) < 10 || Math.hypot(x - 85, y - 80) < 12;
    PointSet points = evenIn(3000, shape);
    points.coordinates()[0] = 10;
    points.coordinates()[1] = 90;
    Coverage window = OutlineFinder.find(points, workers);
    assertEquals(
        List.of(0),
        IntStream.range(0, 3000).filter(i -> !window.contains(points, i)).boxed().toList());
    float[] shares = window.averageOn(GRID, workers)[0];
    long wrong =
        IntStream.range(0, shares.length)
            .filter(i -> shares[i] >= 0.5 != shape.test(i % 100 + 0.5, i / 100 + 0.5))
            .count();
    assertTrue(wrong < 0.07 * Math.PI * (32 * 32), "wrong pixels: " + wrong);
  }

  @Test
  void clustersOnNoBackgroundGiveTheirCommonOutline() {
    PointSet centers = evenIn(150, (x, y) -> Math.hypot(x - 50, y - 50) < 45);
    double[] coordinates = new double[2 * 150 * 60];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = centers.get(i / 2 % 150, i % 2) + 0.3 * random.nextGaussian();
    }
    float[] shares =
        OutlineFinder.find(new PointSet(2, coordinates), workers).averageOn(GRID, workers)[0];
    double area = IntStream.range(0, shares.length).mapToDouble(i -> shares[i]).sum();
    assertEquals(1, area / (Math.PI * 45 * 45), 0.25);
  }

  @Test
  void refusesTooFewPoints() {
    PointSet few = evenIn(20, (x, y) -> true);
    assertThrows(InputException.class, () -> OutlineFinder.find(few, workers));
  }

  @Test
  void suggestsAWindowOnlyForPointsThatFillOne() {
    assertTrue(OutlineHint.fillsAnOutline(evenIn(3000, (x, y) -> x + y < 100)));
    assertFalse(OutlineHint.fillsAnOutline(evenIn(3000, (x, y) -> true)));
    assertFalse(OutlineHint.fillsAnOutline(evenIn(3000, (x, y) -> Math.abs(x - y) < 2)));
    double[] cloud = random.doubles(6000).map(unused -> random.nextGaussian()).toArray();
    assertFalse(OutlineHint.fillsAnOutline(new PointSet(2, cloud)));
  }
}
