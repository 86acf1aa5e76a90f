package covtree.command;

import static covtree.command.ImageRun.paint;
import static covtree.command.ImageRun.segment;
import static covtree.command.ImageRun.textured;
import static covtree.command.ImageRun.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import ij.process.FloodFiller;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The presets find what a scene was made of, and every label is one piece. */
class SegmentPresetsTest {
  private static final int SIDE = 96;
  private static final double RADIUS = 14;
  private static final String OBJECTS = "preset=objects outputs=labels,table";

  private final Random random = new Random(1);

  /** Four discs of height 1, whose edges are blurred by about that many pixels. */
  private static double discs(int x, int y, double blur) {
    double outside = Math.hypot(x % 48 - 23.5, y % 48 - 23.5) - RADIUS;
    return 0.5 - 0.5 * Math.tanh(outside / (1.2 * blur));
  }

  private double photons(double mean) {
    return mean + Math.sqrt(mean) * random.nextGaussian();
  }

  private static void assertFindsTheDiscs(ImagePlus image, double radiusError) {
    ResultsTable table = segment(image, OBJECTS).table("table");
    double[] areas = Arrays.stream(table.getColumn("pixels")).sorted().toArray();
    assertEquals(5, areas.length, Arrays.toString(areas));
    for (int disc = 0; disc < 4; disc++) {
      assertEquals(RADIUS, Math.sqrt(areas[disc] / Math.PI), radiusError);
    }
  }

  private static int pieces(ImageRun run) {
    ImageProcessor labels = run.image("labels").getProcessor().duplicate();
    labels.setValue(0);
    int pieces = 0;
    for (int i = 0; i < labels.getPixelCount(); i++) {
      if (labels.get(i) != 0) {
        new FloodFiller(labels).fill8(i % labels.getWidth(), i / labels.getWidth());
        pieces++;
      }
    }
    return pieces;
  }

  @Test
  void objectsHaveNoRingsAtAnyNoiseOrBlur() {
    for (double[] scene : new double[][] {{0, 0.01}, {0, 1}, {0.05, 2}, {0.3, 1}, {0.7, 1}}) {
      ImagePlus image =
          paint(
              SIDE, SIDE, 1, (x, y, z) -> discs(x, y, scene[1]) + scene[0] * random.nextGaussian());
      image.getProcessor().setf(3, 50, scene[0] > 0 ? 1e4f : 0);
      assertFindsTheDiscs(image, 0.3 + scene[0]);
    }
  }

  @Test
  void outlinesLieAtHalfHeightUnderPhotonNoiseAndUnevenLight() {
    assertFindsTheDiscs(
        paint(SIDE, SIDE, 1, (x, y, z) -> photons(10 + 2000 * discs(x, y, 1.5))), 0.3);
    assertFindsTheDiscs(
        paint(SIDE, SIDE, 1, (x, y, z) -> discs(x, y, 1) + 0.02 * x + 0.15 * random.nextGaussian()),
        0.4);
  }

  @Test
  void blurredEdgesDoNotJoinTouchingCells() {
    // The edge between a dark and a bright cell has the value of a third one.
    int[] levels = {0, 8, 3, 6, 2, 7, 4, 9, 1};
    ImagePlus mosaic = paint(SIDE, SIDE, 1, (x, y, z) -> levels[x / 32 + y / 32 * 3]);
    mosaic.getProcessor().blurGaussian(1);
    ImagePlus noisy =
        paint(
            SIDE,
            SIDE,
            1,
            (x, y, z) -> mosaic.getProcessor().getf(x, y) + 0.1 * random.nextGaussian());
    double[] areas = segment(noisy, OBJECTS).table("table").getColumn("pixels");
    assertEquals(9, areas.length);
    assertTrue(
        Arrays.stream(areas).allMatch(area -> Math.abs(area - 32 * 32) < 40),
        Arrays.toString(areas));
  }

  @Test
  void noiseAndSlopesAloneAreOneRegion() {
    List<DoubleUnaryOperator> noises =
        List.of(
            x -> photons(20),
            x -> photons(50 + 10 * x),
            x -> random.nextInt(20) == 0 ? 1 : 0,
            x -> 0.2 * x + random.nextGaussian(),
            x -> 7);
    for (DoubleUnaryOperator noise : noises) {
      assertEquals(
          1, segment(paint(SIDE, SIDE, 1, (x, y, z) -> noise.applyAsDouble(x)), OBJECTS).count());
    }
    ImagePlus smoothed = paint(SIDE, SIDE, 1, (x, y, z) -> random.nextGaussian());
    smoothed.getProcessor().smooth();
    assertEquals(1, segment(smoothed, OBJECTS).count());
    double[] shared = random.doubles(40 * 40 * 6).toArray();
    ImagePlus repeated = paint(40, 40, 24, (x, y, z) -> shared[(z / 4 * 40 + y) * 40 + x]);
    assertEquals(1, segment(repeated, OBJECTS + " volume=true").count());
  }

  @Test
  void objectsAreFoundByHueInOneChannelOfSeveralAndInAVolume() {
    ColorProcessor hues = new ColorProcessor(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
      int shift = (int) (30 * discs(i % SIDE, i / SIDE, 1));
      hues.set(
          i, (100 + shift + random.nextInt(30)) << 16 | (100 - shift + random.nextInt(30)) << 8);
    }
    assertFindsTheDiscs(new ImagePlus("hues", hues), 0.5);
    ImagePlus channels =
        paint(SIDE, SIDE, 2, (x, y, c) -> photons(c == 0 ? 1e6 : 20 + 15 * discs(x, y, 1)));
    channels.setDimensions(2, 1, 1);
    assertFindsTheDiscs(channels, 0.5);
    ImagePlus ball =
        paint(
            32,
            32,
            28,
            (x, y, z) ->
                (Math.hypot(Math.hypot(x - 15, y - 16), z - 14) < 9 ? 2 : 0)
                    + random.nextGaussian());
    double[] volumes = segment(ball, OBJECTS + " volume=true").table("table").getColumn("pixels");
    assertEquals(2, volumes.length);
    assertEquals(9, Math.cbrt(Math.min(volumes[0], volumes[1]) * 0.75 / Math.PI), 0.4);
  }

  @Test
  void coarsenessDropsTheFaintObjectsFirst() {
    ImagePlus image =
        paint(
            SIDE, SIDE, 1, (x, y, z) -> discs(x, y, 1) * (x < 48 ? 2 : 20) + random.nextGaussian());
    assertEquals(5, segment(image, OBJECTS).count());
    assertEquals(3, segment(image, OBJECTS + " coarseness=4").count());
  }

  @Test
  void superpixelsFollowEdgesAndGrowRounderWithCompactness() {
    ImagePlus image =
        paint(SIDE, SIDE, 1, (x, y, z) -> discs(x, y, 0.01) + 0.1 * random.nextGaussian());
    ImageRun run = segment(image, "preset=superpixels");
    assertEquals(SIDE * SIDE / 144, run.count());
    float[] means = values(run.image("mean"));
    for (int i = 0; i < means.length; i++) {
      assertEquals(discs(i % SIDE, i / SIDE, 0.01), means[i], 0.6);
    }
    assertTrue(
        Arrays.stream(run.table("table").getColumn("pixels")).allMatch(n -> n > 50 && n < 300));
    double before = Double.POSITIVE_INFINITY;
    for (int compactness : new int[] {0, 10, 100}) {
      ResultsTable table =
          segment(
                  textured(SIDE, SIDE, 1, 1),
                  "preset=superpixels outputs=table compactness=" + compactness)
              .table("table");
      double length = Arrays.stream(table.getColumn("major")).sum();
      assertTrue(length < before);
      before = length;
    }
  }

  @Test
  void aKeyThatIsGivenOverridesItsPreset() {
    ImagePlus image = textured(60, 50, 1, 1);
    assertArrayEquals(segment(image, "").labels(), segment(image, "preset=published").labels());
    assertArrayEquals(
        segment(image, "regions=30").labels(),
        segment(image, "preset=superpixels regions=30 cuts=covariance merge=false compactness=0")
            .labels());
    assertEquals(2, segment(image, "preset=objects regions=2").count());
    for (Roi roi : segment(image, "preset=superpixels merge=false").rois()) {
      assertEquals(Roi.POLYGON, roi.getType());
    }
    assertThrows(UsageException.class, () -> segment(image, "compactness=5"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cuts=fitted regions=150",
        "minsize=3",
        "cuts=axis regions=9",
        "preset=superpixels",
        "preset=objects",
        "preset=objects cuts=covariance",
        "preset=objects merge=false"
      })
  void everyLabelIsOnePiece(String options) {
    ImagePlus lines =
        paint(
            70,
            60,
            1,
            (x, y, z) ->
                (Math.abs(x - 0.3 * y - 20) < 0.8 || Math.abs(y - 0.6 * x) < 0.7 ? 9 : 0)
                    + random.nextDouble());
    ImageRun whole = segment(lines, options + " outputs=labels");
    assertEquals(whole.count(), pieces(whole));
    lines.setRoi(new ShapeRoi(new OvalRoi(0, 0, 70, 60)).not(new ShapeRoi(new Roi(8, 0, 3, 50))));
    ImageRun notched = segment(lines, options + " outputs=labels");
    assertEquals(notched.count(), pieces(notched));
  }

  @ParameterizedTest
  @ValueSource(strings = {"preset=objects", "preset=superpixels"})
  void tinyImagesGapsAndThreadsDoNoHarm(String preset) {
    for (int[] size : new int[][] {{1, 1, 1}, {40, 1, 1}, {2, 40, 1}, {1, 1, 9}, {9, 9, 2}}) {
      ImageRun run = segment(textured(size[0], size[1], size[2], 1), preset + " volume=true");
      assertTrue(Arrays.stream(run.labels()).allMatch(label -> label > 0));
    }
    ImagePlus image = textured(150, 130, 1, 2);
    image.getProcessor().setf(70, 60, Float.NaN);
    String options = preset + " outputs=labels";
    int[] labels =
        ImageRun.of(new SegmentCommand(), image, options, new Workers(1, Progress.SILENT)).labels();
    assertEquals(0, labels[60 * 150 + 70]);
    assertArrayEquals(
        labels,
        ImageRun.of(new SegmentCommand(), image, options, new Workers(5, Progress.SILENT))
            .labels());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tolerance=0.2", "tolerance=0.6 reference=parent"})
  void aHotPixelDoesNotSetTheScaleOfTheTolerance(String tolerance) {
    for (int channels = 1; channels <= 2; channels++) {
      ImagePlus image = textured(80, 60, channels, 1);
      image.setDimensions(channels, 1, 1);
      String options = tolerance + " cuts=axis outputs=labels";
      int clean = segment(image, options).count();
      image.getStack().setVoxel(30, 20, 0, 65_535);
      assertEquals(clean, segment(image, options).count(), 12 + 0.02 * clean);
    }
  }
}
