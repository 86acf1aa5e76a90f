package covtree.menu.windows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.PointCommand;
import covtree.command.Results;
import covtree.imagej.output.Output;
import covtree.menu.macro.MacroOptions;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.io.FileSaver;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reuse of models and images, and the zoom, against runs that start afresh. */
class SessionCacheTest {
  private static final String SCATTER = "method=scatter k=40 metric=euclidean pixelsize=round ";

  private static final String FITTING = "Finding neighborhoods";
  private static final String DRAWING = "Drawing kernels";

  private final Set<String> stages = ConcurrentHashMap.newKeySet();
  private final Workers workers =
      new Workers(
          1,
          new Progress() {
            @Override
            public void report(String stage, double fraction) {
              stages.add(stage);
            }

            @Override
            public boolean cancelled() {
              return false;
            }
          });
  private Path table = Path.of("");
  private long seed;

  /** The cache outlives a test and goes by the points alone, so each test needs its own. */
  @BeforeEach
  void writeTable(@TempDir Path folder, TestInfo test) throws IOException {
    table = folder.resolve("points.csv");
    seed = test.getDisplayName().hashCode();
    write(seed);
  }

  /** Every seed gives a file of the same length and date. Its depths are read only if named. */
  private void write(long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder("x [nm],y [nm],a [nm]\n1000.0,1000.0,100.0\n2200.0,2200.0,400.0\n");
    for (int i = 0; i < 400; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "%.1f,%.1f,%.1f\n",
              random.nextDouble(1000, 2200),
              random.nextDouble(1000, 2200),
              random.nextDouble(100, 400)));
    }
    Files.setLastModifiedTime(Files.writeString(table, text), FileTime.fromMillis(0));
  }

  private CovTreeCommand command(String options) {
    CovTreeCommand command = Job.RECONSTRUCT.newCommand();
    MacroOptions.apply(options + " file=[" + table + "]", command, key -> true);
    return command;
  }

  private static ImagePlus first(Results made) {
    return (ImagePlus) made.outputs().values().iterator().next().toImageJ();
  }

  /** The stages that a run goes through, once its images are known to be those of a fresh run. */
  private Set<String> stagesOf(CovTreeCommand command) {
    List<ImagePlus> fresh = images(command.copy(key -> true).execute(workers));
    stages.clear();
    List<ImagePlus> cached = images(SessionCache.attach(command).execute(workers));
    for (int i = 0; i < fresh.size(); i++) {
      Object[] planes = cached.get(i).getStack().getImageArray();
      assertArrayEquals(fresh.get(i).getStack().getImageArray(), planes);
      assertEquals(fresh.get(i).getInfoProperty(), cached.get(i).getInfoProperty());
      cached.get(i).getProcessor().invert(); // as a user may, who must not spoil the next run
    }
    return Set.copyOf(stages);
  }

  private static List<ImagePlus> images(Results made) {
    return made.outputs().values().stream()
        .map(Output::toImageJ)
        .filter(ImagePlus.class::isInstance)
        .map(ImagePlus.class::cast)
        .toList();
  }

  private boolean reuses(CovTreeCommand command) {
    return !stagesOf(command).contains(FITTING);
  }

  private boolean draws(String options) {
    return stagesOf(command(options)).contains(DRAWING);
  }

  @Test
  void aModelIsReusedUntilItsPointsOrSettingsChange() throws IOException {
    assertFalse(reuses(command(SCATTER)));
    assertTrue(reuses(command(SCATTER)));
    assertTrue(reuses(command(SCATTER + "outputs=anisotropy,points values=density")));
    assertFalse(reuses(command(SCATTER + "where=x>1200")));
    assertFalse(reuses(command(SCATTER.replace("k=40", "k=41"))));
    assertFalse(reuses(command(SCATTER + "weight=a")));
    assertFalse(reuses(command(SCATTER + "time=a timebins=2")));
    write(seed + 1);
    assertFalse(reuses(command(SCATTER)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"method=scatter", "method=gather", "method=scatter columns=x,y,a"})
  void anImageIsDrawnOnceAndItsShapesAreAddedOnce(String method) {
    String options = method + " k=8 regularize=false pixelsize=35 outputs=";
    assertTrue(draws(options + "density,picture"));
    assertFalse(draws(options + "density,picture values=probability gamma=0.5"));
    assertTrue(draws(options + "orientation,picture color=direction"));
    assertFalse(
        draws(options + "density,orientation,anisotropy,elevation,picture color=direction"));
    assertFalse(draws(options + "density"));
  }

  @Test
  void anErrorIsWorkedOutOnceForEachScaleOfValues() {
    String options = "method=gaussian sigma=60 pixelsize=30 outputs=density,error";
    assertTrue(draws(options));
    assertFalse(draws(options + ",picture"));
    assertTrue(draws(options + " values=density"));
  }

  @Test
  void theCacheIsEmptiedBeforeWorkIsRefusedForMemory() {
    assertFalse(reuses(command(SCATTER)));
    assertFalse(Memory.fits(Double.MAX_VALUE));
    assertFalse(reuses(command(SCATTER)));
  }

  /** Runs the command, and gives its first image as a window would hold it. */
  private ImagePlus attached(CovTreeCommand command) {
    Results made = command.execute(workers);
    DensityOrigin.attach(first(made), command.wantedOutputs().get(0).name(), command, made);
    return first(made);
  }

  private DensityOrigin origin(String options) {
    return Objects.requireNonNull(
        DensityOrigin.of(attached(SessionCache.attach(command(options)))));
  }

  /** Writes a grid to take, an exposure and a triangular window, and fills in their folder. */
  private String withSideFiles(String options) throws IOException {
    ImagePlus grid = IJ.createImage("grid", "32-bit ramp", 130, 120, 1);
    grid.getProcessor().add(1);
    grid.getCalibration().setUnit("micron");
    grid.getCalibration().pixelWidth = 0.011;
    grid.getCalibration().pixelHeight = 0.011;
    grid.getCalibration().xOrigin = -85;
    grid.getCalibration().yOrigin = -87;
    new FileSaver(grid).saveAsTiff(table.resolveSibling("grid.tif").toString());
    Files.writeString(
        table.resolveSibling("window.csv"), "x [nm],y [nm]\n1000,1000\n2200,1000\n1000,2200\n");
    return options.replace("FOLDER", table.getParent().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pixelsize=10 bounds=1100,900,2000,2100",
        "like=[FOLDER/grid.tif]",
        "pixelsize=10 window=[FOLDER/window.csv]",
        "pixelsize=10 exposure=[FOLDER/grid.tif]",
        "pixelsize=20,20,50 columns=x,y,a",
        "pixelsize=20 columns=x,y,a outputs=picture bounds=1000,1000,150,2200,2200,300"
      })
  void aZoomAndItsZoomKeepTheModelOfAnyGrid(String grid) throws IOException {
    String options = "method=scatter k=40 metric=euclidean " + withSideFiles(grid);
    CovTreeCommand command = SessionCache.attach(command(options));
    for (int zooms = 0; zooms < 2; zooms++) {
      ImagePlus image = attached(command);
      int side = image.getHeight() / 2;
      command = DensityOrigin.of(image).zoom(new Rectangle(side / 4, side / 4, side, side));
      assertTrue(reuses(command));
    }
  }

  @Test
  void aZoomDrawsItsWindowsEdgeAtItsOwnPixels() throws IOException {
    String options =
        withSideFiles("method=gaussian sigma=200 pixelsize=50 window=[FOLDER/window.csv]");
    ImagePlus zoomed = first(origin(options).zoom(new Rectangle(10, 10, 4, 4)).execute(workers));
    assertTrue(zoomed.getInfoProperty().contains("fitpixel = 50"));
    Calibration scale = zoomed.getCalibration();
    for (int at = 0; at < zoomed.getWidth() * zoomed.getHeight(); at++) {
      double beyond =
          scale.getX(at % zoomed.getWidth() + 0.5)
              + scale.getY(at / zoomed.getWidth() + 0.5)
              - 3200;
      if (Math.abs(beyond) > scale.pixelWidth / 2) {
        assertEquals(beyond > 0, Float.isNaN(zoomed.getProcessor().getf(at)));
      }
    }
  }

  @Test
  void aZoomOnAVolumeKeepsItsSlices() {
    String options = "method=histogram columns=x,y,a pixelsize=20,20,33.3";
    ImagePlus whole = first(command(options).execute(workers));
    ImagePlus part = first(origin(options).zoom(new Rectangle(3, 3, 50, 7)).execute(workers));
    assertEquals(whole.getNSlices(), part.getNSlices());
    assertEquals(whole.getCalibration().getZ(0), part.getCalibration().getZ(0), 1e-6);
  }

  @Test
  void aZoomOnAPictureKeepsItsRangeOfDepths() {
    String options = "method=histogram columns=x,y,a outputs=picture pixelsize=20";
    CovTreeCommand zoom =
        origin(options + " bounds=1000,1000,150,2200,2200,300").zoom(new Rectangle(0, 0, 510, 510));
    assertEquals("1000,1000,150,1600,1600,300", zoom.key("bounds").get());
  }

  @Test
  void aZoomOnAPictureLeavesOutItsKeys() {
    DensityOrigin origin =
        origin("method=histogram outputs=picture pixelsize=20 bounds=1000,1000,2000,2000");
    assertEquals(
        "1500,1000,2000,2000", origin.zoom(new Rectangle(500, 0, 700, 1000)).key("bounds").get());
    assertThrows(InputException.class, () -> origin.zoom(new Rectangle(1010, 0, 50, 50)));
  }

  @Test
  void aZoomIsRefusedOnceTheMarksOnItsImageHaveChanged() {
    ImagePlus marked = IJ.createImage("marked", "8-bit black", 40, 40, 1);
    marked.setRoi(new PointRoi(new float[] {3, 9, 30}, new float[] {5, 22, 11}));
    CovTreeCommand command = Job.RECONSTRUCT.newCommand();
    MacroOptions.apply("method=histogram pixelsize=1", command, key -> true);
    command.setImage(marked);
    DensityOrigin origin = DensityOrigin.of(attached(command));
    Rectangle part = new Rectangle(0, 0, 30, 20);
    assertEquals("0.05", origin.zoom(part).key("pixelsize").get());
    marked.setRoi(new PointRoi(new float[] {3, 9, 31}, new float[] {5, 22, 11}));
    assertThrows(InputException.class, () -> origin.zoom(part));
  }

  @Test
  void aZoomIsRefusedOnceItsExposureHasChanged() throws IOException {
    DensityOrigin origin = origin(withSideFiles("method=histogram exposure=[FOLDER/grid.tif]"));
    Files.writeString(table.resolveSibling("grid.tif"), "another");
    assertThrows(InputException.class, () -> origin.zoom(new Rectangle(0, 0, 30, 20)));
  }

  @Test
  void aZoomIsRefusedIfAnotherImagesSkyProjectionMovedItsPoints() throws IOException {
    Files.writeString(table, "ra,dec\n10,40\n12,41\n11,43\n10.5,42\n");
    String sky = "method=histogram projection=sky ";
    Path grid = table.resolveSibling("grid.tif");
    new FileSaver(first(command(sky + "pixelsize=0.1").execute(workers)))
        .saveAsTiff(grid.toString());
    Rectangle part = new Rectangle(0, 0, 30, 30);
    assertEquals("", origin(sky + "like=[" + grid + "]").zoom(part).key("like").get());

    DensityOrigin moved = origin(sky + "like=[" + grid + "] where=ra<11.5");
    assertTrue(
        assertThrows(InputException.class, () -> moved.zoom(part))
            .getMessage()
            .contains("sky projection"));
  }

  @Test
  void cropsAtOnePixelSizeShareAModel() {
    String options = SCATTER.replace("round", "2") + "bounds=";
    assertFalse(reuses(command(options + "1100,1100,1300,1300")));
    assertTrue(reuses(command(options + "1501,1700,1800,1900")));
    assertFalse(reuses(command(options + "900,1700,1200,1900")));
  }

  @Test
  void anImageThatReachesBeyondFitboundsIsFittedForItself() {
    String options = SCATTER + "bounds=1100,1100,1500,1500 ";
    Results made = command(options + "fitpixel=100 fitbounds=1300,1300,1600,1600").execute(workers);
    assertTrue(made.notes().stream().anyMatch(note -> note.contains("beyond fitbounds")));
    assertArrayEquals(
        first(command(options).execute(workers)).getStack().getImageArray(),
        first(made).getStack().getImageArray());
  }

  @Test
  void aZoomIsThatPartOfTheSameModelAtRoundFinerPixels() throws IOException {
    String options = SCATTER + "values=density";
    ImagePlus whole = first(command(options).execute(workers));
    assertEquals(5, whole.getCalibration().pixelWidth);
    DensityOrigin origin = origin(options);
    Rectangle part = new Rectangle(100, 40, 30, 20);
    CovTreeCommand zoom = origin.zoom(part);
    assertTrue(reuses(zoom));

    ImagePlus zoomed = first(zoom.execute(workers));
    Calibration scale = zoomed.getCalibration();
    assertEquals(0.25, scale.pixelWidth);
    assertEquals(whole.getCalibration().getX(100), scale.getX(0), 0.25);
    assertEquals(whole.getCalibration().getY(60), scale.getY(zoomed.getHeight()), 0.25);
    whole.setRoi(part);
    double mean = whole.getRawStatistics().mean;
    assertEquals(mean, zoomed.getRawStatistics().mean, 0.01 * mean);

    Files.writeString(table, "x,y\n1,2\n");
    assertThrows(InputException.class, () -> origin.zoom(part));
  }

  @Test
  void aModelThatItsPixelsLimitedIsFittedAgainForAZoom() {
    Rectangle part = new Rectangle(2, 2, 3, 3);
    assertEquals(
        "", origin("method=gaussian sigma=20 pixelsize=100").zoom(part).key("fitpixel").get());
    assertNotEquals(
        "", origin("method=gaussian sigma=20 pixelsize=10").zoom(part).key("fitpixel").get());
  }

  @Test
  void theForecastIsTheRunsOwnGrid() {
    ImagePlus image = first(command(SCATTER).execute(workers));
    assertEquals(
        "402 points: x 1000 to 2200, y 1000 to 2200 nm. Output: %d x %d pixels of 5 nm (0.22 MB)."
            .formatted(image.getWidth(), image.getHeight()),
        ((PointCommand) command(SCATTER)).forecast(workers).sentences());
  }
}
