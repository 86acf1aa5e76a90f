package covtree.command;

import static covtree.command.ImageRun.paint;
import static covtree.command.ImageRun.segment;
import static covtree.command.ImageRun.textured;
import static covtree.command.ImageRun.values;
import static covtree.command.ImageRun.withBits;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.Opener;
import ij.io.RoiDecoder;
import ij.measure.Calibration;
import ij.measure.Measurements;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import ij.process.ImageStatistics;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The outputs agree with each other, and with ImageJ's own measurements. */
class SegmentOutputsTest {
  private static List<Roi> unzip(byte[] file) throws IOException {
    List<Roi> rois = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      while (zip.getNextEntry() != null) {
        rois.add(RoiDecoder.openFromByteArray(zip.readAllBytes()));
      }
    }
    return rois;
  }

  /** Adds up the ROIs' names, so that a gap and an overlap both differ from the labels. */
  private static int[] rasterize(List<Roi> rois, ImagePlus image) {
    int[] labels = new int[image.getWidth() * image.getHeight() * image.getStackSize()];
    for (Roi roi : rois) {
      Rectangle box = roi.getBounds();
      ImageProcessor mask = roi.getMask();
      int firstRow = Math.max(0, roi.getPosition() - 1) * image.getHeight() + box.y;
      for (int i = 0; i < box.width * box.height; i++) {
        if (mask == null || mask.get(i) != 0) {
          labels[(firstRow + i / box.width) * image.getWidth() + box.x + i % box.width] +=
              Integer.parseInt(roi.getName());
        }
      }
    }
    return labels;
  }

  @ParameterizedTest
  @ValueSource(strings = {"covariance", "fitted", "axis"})
  void roisCoverExactlyTheirLabels(String cuts) throws IOException {
    Random random = new Random(cuts.hashCode());
    for (int trial = 0; trial < 60; trial++) {
      int width = trial == 0 ? 9000 : 1 + random.nextInt(70);
      int height = trial == 0 ? 6 : 1 + random.nextInt(50);
      ImagePlus image = textured(width, height, random.nextBoolean() ? 1 : 4, trial);
      if (trial % 3 == 1) {
        image.setRoi(
            trial % 2 == 0
                ? new OvalRoi(-2, -1, width, height + 3)
                : new Roi(width / 3, height / 4, width, height));
      }
      for (int holes = trial % 4 == 1 ? width * height / 20 : 0; holes > 0; holes--) {
        image.getProcessor().setf(random.nextInt(width * height), Float.NaN);
      }
      String options =
          "outputs=labels,rois cuts=%s regions=%d merge=%b volume=%b"
              .formatted(cuts, 1 + random.nextInt(900), trial % 5 == 2, random.nextBoolean());
      if (width > 3 && height > 3) {
        ImageRun run = segment(image, options);
        assertArrayEquals(run.labels(), rasterize(List.of(run.rois()), image), trial + options);
        assertArrayEquals(run.labels(), rasterize(unzip(run.file("rois")), image), trial + options);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"covariance", "fitted", "axis"})
  void polygonsAreConvexAndTileTheImage(String cuts) {
    double area = 0;
    for (Roi roi : segment(textured(83, 61, 1, 1), "regions=1500 cuts=" + cuts).rois()) {
      assertEquals(Roi.POLYGON, roi.getType());
      FloatPolygon polygon = roi.getFloatPolygon();
      float[] x = polygon.xpoints;
      float[] y = polygon.ypoints;
      for (int i = 0; i < polygon.npoints; i++) {
        int j = (i + 1) % polygon.npoints;
        int k = (i + 2) % polygon.npoints;
        area += ((double) x[i] * y[j] - (double) x[j] * y[i]) / 2;
        assertTrue((x[j] - x[i]) * (y[k] - y[j]) - (y[j] - y[i]) * (x[k] - x[j]) > -1e-3);
      }
    }
    assertEquals(83 * 61, area, 0.01);
  }

  @Test
  void theTableAgreesWithImageJ() {
    ImagePlus image = withBits(textured(200, 150, 1, 2), 16);
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = 0.25;
    calibration.pixelHeight = 0.25;
    calibration.xOrigin = 12;
    calibration.setUnit("nm");
    calibration.setFunction(Calibration.STRAIGHT_LINE, new double[] {-100, 2}, "counts");
    ImageRun run = segment(image, "cuts=fitted regions=25");
    ResultsTable table = run.table("table");
    assertEquals(25, table.size());
    assertTrue(table.getColumnHeadings().endsWith("parent\tmin\tmax\tsum"));
    for (int row = 0; row < 25; row++) {
      image.setRoi(run.rois()[row]);
      ImageStatistics oracle =
          image.getStatistics(
              Measurements.MEAN
                  | Measurements.STD_DEV
                  | Measurements.MIN_MAX
                  | Measurements.CENTROID
                  | Measurements.ELLIPSE);
      double n = oracle.pixelCount;
      assertEquals(row + 1, table.getValue("label", row));
      assertEquals(oracle.area, table.getValue("area [nm²]", row), 1e-9);
      assertEquals(oracle.xCentroid, table.getValue("x [nm]", row), 1e-9);
      assertEquals(oracle.yCentroid, table.getValue("y [nm]", row), 1e-9);
      assertEquals(oracle.mean, table.getValue("mean", row), 1e-9);
      assertEquals(oracle.min, table.getValue("min", row));
      assertEquals(oracle.max, table.getValue("max", row));
      assertEquals(oracle.mean * n, table.getValue("sum", row), 1e-6);
      assertEquals(oracle.stdDev * Math.sqrt((n - 1) / n), table.getValue("deviation", row), 1e-6);
      assertEquals(0, Math.sin(Math.toRadians(oracle.angle - table.getValue("angle", row))), 0.01);
      // ImageJ rescales its ellipse to the region's area.
      double ratio = table.getValue("major [nm]", row) / table.getValue("minor [nm]", row);
      assertEquals(oracle.major / oracle.minor, ratio, 0.01 * ratio);
      ImagePlus mean = run.image("mean");
      mean.setRoi(run.rois()[row]);
      assertEquals(oracle.mean, mean.getStatistics().mean, 1.001);
    }
    assertEquals(12, run.image("labels").getCalibration().xOrigin);
    assertEquals("nm", run.image("labels").getCalibration().getUnit());
    assertEquals(7, run.image("labels").getCalibration().getCValue(7));
  }

  @Test
  void aBallHasItsDiameterAndVolume() {
    ImagePlus ball =
        paint(
            40,
            40,
            20,
            (x, y, z) -> Math.hypot(Math.hypot(x - 20, y - 20), 2 * z - 20) < 15 ? 1 : Double.NaN);
    ball.getCalibration().pixelDepth = 2;
    ResultsTable table = segment(ball, "volume=true").table("table");
    assertEquals(4 * Math.PI / 3 * 15 * 15 * 15, table.getValue("volume", 0), 250);
    assertEquals(21, table.getValue("z", 0), 1e-9);
    for (String axis : List.of("major", "middle", "minor")) {
      assertEquals(30, table.getValue(axis, 0), 0.5);
    }
  }

  @Test
  void eachLevelIsTheMeanImageAtThatDepth() {
    ImagePlus image = textured(60, 50, 1, 3);
    ImagePlus levels = segment(image, "depth=4").image("levels");
    assertEquals(5, levels.getNSlices());
    for (int level = 0; level <= 4; level++) {
      assertArrayEquals(
          values(segment(image, "depth=" + level).image("mean")),
          (float[]) levels.getStack().getPixels(level + 1),
          1e-4f);
    }
  }

  @Test
  void labelsBecomeFloatsPastSixteenBits() {
    ImagePlus image = paint(256, 256, 1, (x, y, z) -> x + 256 * y);
    ImagePlus most = segment(image, "outputs=labels cuts=axis regions=65535").image("labels");
    assertEquals(16, most.getBitDepth());
    assertTrue(most.getProcessor().isColorLut());
    ImageRun more = segment(image, "outputs=labels cuts=axis tolerance=0");
    assertEquals(32, more.image("labels").getBitDepth());
    assertEquals(1, Arrays.stream(more.labels()).min().orElseThrow());
    assertEquals(65_536, Arrays.stream(more.labels()).distinct().count());
    assertEquals(65_536, more.count());
  }

  @Test
  void theOverlayFileKeepsTheImageAndLeavesTheInputAlone() throws IOException {
    ImagePlus plain = withBits(textured(30, 20, 12, 1), 16);
    plain.setDimensions(2, 3, 2);
    CompositeImage image = new CompositeImage(plain, IJ.COMPOSITE);
    image.setChannelLut(LUT.createLutFromColor(Color.ORANGE), 2);
    image.setDisplayRange(5, 99);
    image.getCalibration().pixelDepth = 2.5;
    image.getCalibration().setUnit("um");
    image.setProperty("Info", "exposure = 3");
    image.setProp("stain", "actin");
    float[] before = values(image);
    ImageRun run = segment(image, "regions=5");
    ImagePlus saved = new Opener().deserialize(run.file("overlay"));
    assertArrayEquals(before, values(image));
    assertNull(image.getOverlay());
    assertArrayEquals(before, values(saved));
    assertArrayEquals(image.getDimensions(), saved.getDimensions());
    assertEquals(2.5, saved.getCalibration().pixelDepth);
    assertEquals("exposure = 3", saved.getInfoProperty());
    assertEquals(30, saved.getOverlay().size());
    Roi last = saved.getOverlay().get(29);
    assertEquals(
        List.of(0, 3, 2), List.of(last.getCPosition(), last.getZPosition(), last.getTPosition()));
    for (ImagePlus shown : List.of(saved, new Opener().deserialize(run.file("mean")))) {
      assertEquals(IJ.COMPOSITE, shown.getCompositeMode());
      assertEquals(Color.ORANGE.getRGB(), shown.getLuts()[1].getRGB(255));
      assertEquals(99, shown.getLuts()[0].max);
    }
    assertEquals(2, segment(image, "channel=2").rois()[0].getCPosition());
  }

  @ParameterizedTest
  @ValueSource(strings = {"overlay", "labels", "rois"})
  void aFailedWriteIsAnException(String output) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left");
          }
        };
    ImageRun run = segment(textured(20, 20, 1, 1), "");
    assertThrows(IOException.class, () -> run.output(output).write(full));
  }

  @Test
  void theManagerNeedsADisplay() {
    ImagePlus image = textured(20, 20, 1, 1);
    assertNull(segment(image, "").results().forManager());
    String message =
        assertThrows(UsageException.class, () -> segment(image, "manager=true")).getMessage();
    assertTrue(message.contains("outputs=rois"));
  }
}
