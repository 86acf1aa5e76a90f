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
import covtree.menu.macro.MacroOptions;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reuse of a model, and the zoom, against runs that start afresh. */
class SessionCacheTest {
  private static final String SCATTER = "method=scatter k=40 metric=euclidean pixelsize=round ";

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

  @BeforeEach
  void writeTable(@TempDir Path folder) throws IOException {
    table = folder.resolve("points.csv");
    write(1);
  }

  /** Every seed gives a file of the same length and date. */
  private void write(long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("x [nm],y [nm]\n1000.0,1000.0\n2200.0,2200.0\n");
    for (int i = 0; i < 400; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "%.1f,%.1f\n",
              random.nextDouble(1000, 2200),
              random.nextDouble(1000, 2200)));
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

  /** Checks that the pixels and Show Info are a fresh run's, and says whether a fit was skipped. */
  private boolean reuses(CovTreeCommand command) {
    stages.clear();
    ImagePlus fresh = first(command.copy(key -> true).execute(workers));
    Set<String> freshStages = new HashSet<>(stages);
    stages.clear();
    ImagePlus cached = first(SessionCache.attach(command).execute(workers));
    assertArrayEquals(fresh.getStack().getImageArray(), cached.getStack().getImageArray());
    assertEquals(fresh.getInfoProperty(), cached.getInfoProperty());
    freshStages.removeAll(stages);
    return freshStages.stream().anyMatch(stage -> !stage.startsWith("Reading"));
  }

  @Test
  void aModelIsReusedUntilItsPointsOrSettingsChange() throws IOException {
    assertFalse(reuses(command(SCATTER)));
    assertTrue(reuses(command(SCATTER)));
    assertTrue(reuses(command(SCATTER + "outputs=anisotropy,points values=density")));
    assertFalse(reuses(command(SCATTER + "where=x>1200")));
    write(2);
    assertFalse(reuses(command(SCATTER)));
  }

  private DensityOrigin origin(String options) {
    CovTreeCommand command = SessionCache.attach(command(options));
    Results made = command.execute(workers);
    DensityOrigin.attach(first(made), "density", command, made);
    return Objects.requireNonNull(DensityOrigin.of(first(made)));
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
