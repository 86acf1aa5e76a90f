package covtree.command;

import static covtree.command.ImageRun.paint;
import static covtree.command.ImageRun.segment;
import static covtree.command.ImageRun.textured;
import static covtree.command.ImageRun.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.FloodFiller;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the cuts fall and when they stop. */
class SegmentCutsTest {
  /** The share of pixels whose true class is the commonest one in their region. */
  private static double accuracy(int[] labels, float[] truth) {
    Map<Integer, Map<Float, Integer>> votes = new HashMap<>();
    for (int i = 0; i < labels.length; i++) {
      votes.computeIfAbsent(labels[i], key -> new HashMap<>()).merge(truth[i], 1, Integer::sum);
    }
    return votes.values().stream()
            .mapToInt(region -> region.values().stream().max(Integer::compare).orElseThrow())
            .sum()
        / (double) labels.length;
  }

  private static double squaredError(ImagePlus image, ImageRun run) {
    float[] pixels = values(image);
    float[] means = values(run.image("mean"));
    return IntStream.range(0, pixels.length)
        .mapToDouble(i -> Math.pow(pixels[i] - means[i], 2))
        .sum();
  }

  @Test
  void covarianceCutsFollowTheWeightedAxes() {
    ImagePlus image = textured(120, 90, 1, 3);
    double[] m = new double[6];
    float[] weights = values(image);
    for (int i = 0; i < weights.length; i++) {
      double x = i % 120;
      double y = i / 120;
      double[] terms = {1, x, y, x * x, x * y, y * y};
      for (int k = 0; k < 6; k++) {
        m[k] += weights[i] * terms[k];
      }
    }
    double cx = m[1] / m[0];
    double cy = m[2] / m[0];
    double angle =
        Math.atan2(2 * (m[4] / m[0] - cx * cy), (m[3] - m[5]) / m[0] - cx * cx + cy * cy) / 2;
    ImagePlus quadrants =
        paint(
            120,
            90,
            1,
            (x, y, z) ->
                ((x - cx) * Math.cos(angle) + (y - cy) * Math.sin(angle) > 0 ? 1 : 0)
                    + ((y - cy) * Math.cos(angle) - (x - cx) * Math.sin(angle) > 0 ? 2 : 0));
    ImageRun run = segment(image, "depth=1");
    assertEquals(4, run.count());
    assertTrue(accuracy(run.labels(), values(quadrants)) > 0.999);
  }

  @Test
  void longRegionsAreCutInTwoUnlessDimensionalityIsOff() {
    ImagePlus image = textured(120, 30, 1, 1);
    assertEquals(2, segment(image, "depth=1").count());
    assertEquals(4, segment(image, "depth=1 dimensionality=0").count());
  }

  @Test
  void axisCutsMakeTheClassicQuadtree() {
    ImageRun run = segment(textured(32, 32, 1, 1), "cuts=axis depth=2 tolerance=0");
    assertEquals(16, run.count());
    assertEquals(
        1, accuracy(run.labels(), values(paint(32, 32, 1, (x, y, z) -> x / 8 + y / 8 * 4))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.5, 1.3, 2.0, 2.9})
  void oneFittedCutFindsAStraightEdge(double angle) {
    ImagePlus image =
        paint(
            300,
            200,
            1,
            (x, y, z) -> (x - 170.3) * Math.cos(angle) + (y - 80.6) * Math.sin(angle) > 0 ? 9 : 1);
    assertTrue(accuracy(segment(image, "cuts=fitted regions=2").labels(), values(image)) > 0.9985);
  }

  @Test
  void oneFittedCutFindsATiltedPlaneAmongFlatVoxels() {
    ImagePlus image = paint(48, 40, 16, (x, y, z) -> 0.5 * x - 0.3 * y + 2.4 * z > 25 ? 9 : 1);
    image.getCalibration().pixelDepth = 3;
    ImageRun run = segment(image, "cuts=fitted regions=2 volume=true");
    assertTrue(accuracy(run.labels(), values(image)) > 0.99);
  }

  @Test
  void theVoxelSizeDecidesWhichWayAVolumeIsLong() {
    ImagePlus image = textured(24, 8, 8, 1);
    assertEquals(4, segment(image, "volume=true depth=1").table("table").getValue("z", 0), 0.5);
    image.getCalibration().pixelDepth = 20;
    double[] z = segment(image, "volume=true depth=1").table("table").getColumn("z");
    assertEquals(80, Math.abs(z[0] - z[1]), 5);
  }

  @Test
  void fittedCutsFitBetterAndMergingBetterStill() {
    ImagePlus image = paint(160, 120, 1, (x, y, z) -> Math.sin(Math.hypot(x - 70, y - 50) / 5));
    double axis = squaredError(image, segment(image, "cuts=axis regions=100"));
    double fitted = squaredError(image, segment(image, "cuts=fitted regions=100"));
    double merged = squaredError(image, segment(image, "cuts=fitted regions=100 merge=true"));
    assertTrue(fitted < 0.5 * axis && merged < 0.7 * fitted, axis + " " + fitted + " " + merged);
  }

  @ParameterizedTest
  @ValueSource(strings = {"covariance", "fitted", "axis"})
  void theWorstRegionIsCutNext(String cuts) {
    ImagePlus image = textured(64, 48, 1, 5);
    for (int count = 1; count < 30; count++) {
      ImageRun before = segment(image, "cuts=" + cuts + " regions=" + count);
      ImageRun after = segment(image, "cuts=" + cuts + " regions=" + (count + 1));
      assertEquals(count + 1, after.count());
      assertEquals(1, accuracy(after.labels(), values(before.image("labels"))));
      ResultsTable table = before.table("table");
      if (max(after.table("table"), "parent") > max(table, "parent")) {
        double[] errors = new double[count];
        Arrays.setAll(
            errors, i -> table.getValue("pixels", i) * Math.pow(table.getValue("deviation", i), 2));
        int[] old = before.labels();
        int[] cut = after.labels();
        double worst = Arrays.stream(errors).max().orElseThrow();
        assertEquals(
            2,
            IntStream.range(0, old.length)
                .filter(i -> errors[old[i] - 1] == worst)
                .map(i -> cut[i])
                .distinct()
                .count());
      }
    }
  }

  private static double max(ResultsTable table, String column) {
    return Arrays.stream(table.getColumn(column)).max().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"covariance", "fitted", "axis"})
  void toleranceDepthAndMinsizeHold(String kind) {
    ImagePlus image = textured(64, 48, 1, 7);
    String cuts = "cuts=" + kind;
    double whole = segment(image, cuts + " tolerance=1").table("table").getValue("deviation", 0);
    for (String merge : new String[] {"", " merge=true"}) {
      double worst =
          max(
              segment(image, cuts + " tolerance=0.3 minsize=1" + merge).table("table"),
              "deviation");
      assertTrue(worst <= 0.3 * whole && worst > 0.2 * whole);
      double[] sizes =
          segment(image, cuts + " tolerance=0 minsize=25" + merge)
              .table("table")
              .getColumn("pixels");
      assertTrue(sizes.length > 30 && Arrays.stream(sizes).allMatch(size -> size >= 25));
    }
    assertEquals(3, max(segment(image, cuts + " depth=3").table("table"), "depth"));
    assertArrayEquals(values(image), values(segment(image, cuts + " tolerance=0").image("mean")));
  }

  @Test
  void theDefaultMinsizeIsReportedWhenItStopsTheCutting() {
    ImagePlus speck = paint(32, 32, 1, (x, y, z) -> x == 5 && y == 9 ? 200 : 10);
    ImagePlus halves = paint(32, 32, 1, (x, y, z) -> x / 16);
    assertTrue(segment(speck, "").results().notes().toString().contains("minsize"));
    assertFalse(segment(halves, "cuts=axis").results().notes().toString().contains("minsize"));
  }

  @Test
  void theParentReferenceComparesWithTheLevelAbove() {
    ImagePlus ramp = paint(64, 64, 1, (x, y, z) -> x + y); // each level halves the deviation
    assertEquals(4, segment(ramp, "cuts=axis tolerance=0.6 reference=parent").count());
    assertEquals(16, segment(ramp, "cuts=axis tolerance=0.4").count());
    assertEquals(256, segment(ramp, "cuts=axis tolerance=0.4 reference=parent").count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"covariance", "fitted", "axis"})
  void mergingFindsARingInNoise(String cuts) {
    ImagePlus truth =
        paint(128, 96, 1, (x, y, z) -> Math.abs(Math.hypot(x - 60, y - 50) - 25) < 6 ? 1 : 0);
    Random random = new Random(1);
    ImagePlus image =
        paint(
            128,
            96,
            1,
            (x, y, z) -> 50 + 40 * truth.getProcessor().getf(x, y) + 6 * random.nextGaussian());
    ImageRun run = segment(image, "regions=3 merge=true cuts=" + cuts);
    assertEquals(3, run.count());
    assertTrue(accuracy(run.labels(), values(truth)) > 0.98);
  }

  @Test
  void mergedRegionsAreConnected() {
    ImageRun run = segment(textured(90, 70, 1, 4), "cuts=fitted regions=60 merge=true");
    ImageProcessor labels = run.image("labels").getProcessor();
    labels.setValue(0);
    int pieces = 0;
    for (int i = 0; i < 90 * 70; i++) {
      if (labels.get(i) != 0) {
        new FloodFiller(labels).fill(i % 90, i / 90);
        pieces++;
      }
    }
    assertEquals(60, pieces);
  }

  @Test
  void mergingKeepsSmallObjectsOnAFlatBackground() {
    ImagePlus dots = paint(200, 200, 1, (x, y, z) -> x % 10 / 2 == 2 && y % 10 / 2 == 2 ? 200 : 10);
    assertEquals(401, segment(dots, "cuts=fitted merge=true minsize=1").count());
  }

  @Test
  void noiseAndStripesAreNotShavedASliverAtATime() {
    Random random = new Random(2);
    for (ImagePlus image :
        new ImagePlus[] {
          paint(256, 256, 1, (x, y, z) -> random.nextInt(256)),
          paint(256, 256, 1, (x, y, z) -> y % 2)
        }) {
      assertTrue(max(segment(image, "cuts=fitted regions=200").table("table"), "depth") < 20);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cuts=covariance", "cuts=fitted", "cuts=fitted merge=true"})
  void threadsDoNotChangeTheResult(String options) {
    ImagePlus image = textured(1200, 900, 1, 6);
    String all = options + " regions=700 outputs=labels";
    assertArrayEquals(
        ImageRun.of(new SegmentCommand(), image, all, new Workers(1, Progress.SILENT)).labels(),
        ImageRun.of(new SegmentCommand(), image, all, new Workers(5, Progress.SILENT)).labels());
  }

  @Test
  void cancellingStopsTheCutting() {
    Progress stopsWhileCutting =
        new Progress() {
          private volatile boolean cutting;

          @Override
          public void report(String stage, double fraction) {
            cutting |= stage.equals("Cutting");
            assertTrue(cutting == stage.equals("Cutting"), stage);
          }

          @Override
          public boolean cancelled() {
            return cutting;
          }
        };
    Workers workers = new Workers(2, stopsWhileCutting);
    assertThrows(
        CancellationException.class,
        () -> ImageRun.of(new SegmentCommand(), textured(64, 64, 1, 1), "", workers));
  }
}
