package covtree.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.imagej.output.Output;
import covtree.imagej.output.OverlayOutput;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.measure.Measurements;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.process.ColorProcessor;
import ij.process.ImageConverter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ImageJ's global options change no result. */
class GlobalOptionsTest {
  private final int measurements = Analyzer.getMeasurements();
  private final int precision = Analyzer.getPrecision();
  private final double[] weights = ColorProcessor.getWeightingFactors();
  private final boolean black = Prefs.blackBackground;

  @TempDir Path folder;
  private Path table;

  @BeforeEach
  void writeTable() throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("x [nm],y [nm],dye\n");
    for (int i = 0; i < 200; i++) {
      rows.append(100 + 500 * random.nextDouble() + "," + (50 + 300 * random.nextDouble()));
      rows.append(i % 2 == 0 ? ",0.12\n" : ",0.14\n");
    }
    table = Files.writeString(folder.resolve("t.csv"), rows);
  }

  @AfterEach
  void restore() {
    new ImagePlus().setGlobalCalibration(null);
    Analyzer.setMeasurements(measurements);
    Analyzer.setPrecision(precision);
    Analyzer.setRedirectImage(null);
    Analyzer.setResultsTable(null);
    ColorProcessor.setWeightingFactors(weights[0], weights[1], weights[2]);
    ImageConverter.setDoScaling(true);
    Prefs.blackBackground = black;
    Prefs.weightedColor = false;
    Prefs.intelByteOrder = false;
    Prefs.useInvertingLut = false;
    Prefs.showAllPoints = false;
  }

  @Test
  void everyCommandGivesTheSameWithEveryOptionChanged() throws IOException {
    List<String> usual = everyResult();
    Analyzer.setMeasurements(measurements | Measurements.INVERT_Y | Measurements.LIMIT);
    Analyzer.setPrecision(0);
    Analyzer.setRedirectImage(ImageRun.textured(32, 24, 1, 9));
    ColorProcessor.setWeightingFactors(0.299, 0.587, 0.114);
    ImageConverter.setDoScaling(false);
    Prefs.blackBackground = !black;
    Prefs.weightedColor = true;
    Prefs.intelByteOrder = true;
    Prefs.useInvertingLut = true;
    Prefs.showAllPoints = true;
    assertEquals(usual, everyResult());
  }

  private List<String> everyResult() throws IOException {
    ImagePlus stack = calibrated(ImageRun.withBits(ImageRun.textured(32, 24, 2, 1), 16));
    stack.getProcessor().setThreshold(50, 90);
    ImagePlus color = calibrated(IJ.createImage("color", "RGB", 32, 24, 1));
    Arrays.setAll((int[]) color.getProcessor().getPixels(), i -> 0xff000000 | i * 20_011);
    ImagePlus marked = calibrated(ImageRun.textured(32, 24, 1, 2));
    marked.setRoi(new PointRoi(new float[] {3, 9, 20, 28}, new float[] {2, 19, 7, 11}));
    Analyzer.setResultsTable(ResultsTable.open(table.toString()));
    ReconstructCommand like = new ReconstructCommand();
    like.key("like").set(saved(marked).toString());

    List<String> all = new ArrayList<>();
    for (ImageRun run :
        List.of(
            run(new SegmentCommand(), stack, "regions=6 merge=true"),
            run(new SegmentCommand(), color, "regions=6"),
            run(new SampleCommand(), stack, "count=30"),
            run(new SampleCommand(), color, "count=30"),
            run(new PointsCommand(), marked, ""),
            run(new NeighborsCommand(), marked, "k=3"),
            run(new NeighborsCommand(), null, "k=5 drawn=3 file=" + table),
            run(like, null, "method=scatter k=8 table=Results channel=dye"))) {
      for (Output output : run.results().outputs().values()) {
        all.add(contents(output));
      }
    }
    return all;
  }

  @Test
  void aDensityKeepsItsScaleUnderAGlobalOne() throws IOException {
    String options = "method=histogram pixelsize=20 channel=dye file=" + table;
    byte[] usual = run(new ReconstructCommand(), null, options).file("density");
    setGlobalScale();
    ImageRun run = run(new ReconstructCommand(), null, options);
    assertEquals(20, run.image("density").getCalibration().pixelWidth);
    assertEquals("nm", run.image("density").getCalibration().getUnit());
    assertArrayEquals(usual, run.file("density"));
  }

  @Test
  void likeTakesAFilesOwnScaleUnderAGlobalOne() throws IOException {
    Path image = saved(calibrated(ImageRun.textured(32, 24, 1, 1)));
    String options = "method=histogram file=" + table + " like=" + image;
    ImageRun usual = run(new ReconstructCommand(), null, options);
    byte[] density = usual.file("density");
    setGlobalScale();
    ImageRun run = run(new ReconstructCommand(), null, options);
    assertArrayEquals(density, run.file("density"));
    assertArrayEquals(usual.file("picture"), run.file("picture"));
  }

  @Test
  void theNeighborsPictureKeepsItsScaleUnderAGlobalOne() throws IOException {
    String options = "k=5 drawn=3 file=" + table;
    byte[] usual = run(new NeighborsCommand(), null, options).file("overlay");
    setGlobalScale();
    assertArrayEquals(usual, run(new NeighborsCommand(), null, options).file("overlay"));
  }

  @Test
  void anOpenImageIsReadWithTheGlobalScaleThatImageJShows() {
    ImagePlus image = ImageRun.textured(32, 24, 1, 1);
    setGlobalScale();
    ImageRun regions = run(new SegmentCommand(), image, "regions=1");
    assertEquals(32 * 24 * 0.25, regions.table("table").getValue("area [µm²]", 0));
    OverlayOutput drawn =
        (OverlayOutput)
            run(new NeighborsCommand(), image, "canvas=image k=200 drawn=1 file=" + table)
                .output("overlay");
    // The points reach 600 nm, which is in the second pixel.
    assertEquals(
        1.2 - 0.5, drawn.toImageJ().get(0).getFloatPolygon().getFloatBounds().getMaxX(), 0.02);
    new ImagePlus().setGlobalCalibration(null);
    assertEquals(0.5, regions.image("labels").getCalibration().pixelWidth);
  }

  @Test
  void invertYGetsANoteWhereATableMayHaveBeenMeasuredWithIt() throws IOException {
    Path image = saved(calibrated(ImageRun.textured(32, 24, 1, 1)));
    Analyzer.setMeasurements(measurements | Measurements.INVERT_Y);
    ImageRun run =
        run(new ReconstructCommand(), null, "method=histogram file=" + table + " like=" + image);
    assertTrue(run.results().notes().toString().contains("Invert Y is on"));
    assertEquals(200, run.image("density").getRawStatistics().mean * 32 * 24, 1e-3);
  }

  private static void setGlobalScale() {
    Calibration global = new Calibration();
    global.pixelWidth = 0.5;
    global.pixelHeight = 0.5;
    global.setUnit("um");
    new ImagePlus().setGlobalCalibration(global);
  }

  private static ImagePlus calibrated(ImagePlus image) {
    image.getCalibration().pixelWidth = 20;
    image.getCalibration().pixelHeight = 20;
    image.getCalibration().setUnit("nm");
    return image;
  }

  private Path saved(ImagePlus image) throws IOException {
    return Files.write(folder.resolve("like.tif"), new FileSaver(image).serialize());
  }

  private static ImageRun run(CovTreeCommand command, ImagePlus image, String options) {
    return ImageRun.of(command, image, options, new Workers(1, Progress.SILENT));
  }

  /** What a reader of the output's file sees, whatever its byte order. */
  private static String contents(Output output) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    output.write(bytes);
    String text = bytes.toString("ISO-8859-1");
    if (text.startsWith("SIMPLE")) {
      return text.substring(text.length() - 2880); // the last block of pixels
    }
    if (text.startsWith("PNG", 1)) {
      return text.substring(text.indexOf("IDAT")); // the pixels, without the notes before them
    }
    if (!text.startsWith("II*") && !text.startsWith("MM\0*")) {
      return text;
    }
    ImagePlus image = new Opener().deserialize(bytes.toByteArray());
    StringBuilder seen = new StringBuilder(image.getCalibration().toString());
    seen.append(
        Arrays.deepHashCode(Arrays.copyOf(image.getStack().getImageArray(), image.getStackSize())));
    for (Roi roi : image.getOverlay() == null ? new Overlay() : image.getOverlay()) {
      seen.append(Arrays.toString(roi.getFloatPolygon().ypoints)).append(roi.getPosition());
    }
    return seen.toString();
  }
}
