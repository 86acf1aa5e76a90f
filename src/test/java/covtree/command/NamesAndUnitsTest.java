package covtree.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names of saved outputs, and the units of points on another image's grid. */
class NamesAndUnitsTest {
  private static final Workers WORKERS = new Workers(1, Progress.SILENT);

  @TempDir Path folder;

  @Test
  void windowsThatDifferAfterADotKeepTheirResultsApart() {
    for (String title : new String[] {"s.png (red)", "s.png (blue)", "e.lif - a/b: 0.5 uM"}) {
      ImagePlus image = ImageRun.textured(8, 8, 1, 1);
      image.setTitle(title);
      SegmentCommand command = new SegmentCommand();
      command.setImage(image);
      command.key("outputs").set("labels");
      command.key("out").set(folder.toString());
      command.executeAndSave(WORKERS);
    }
    assertEquals(
        Set.of(
            "s.png (red)-labels.tif", "s.png (blue)-labels.tif", "e.lif - a_b_ 0.5 uM-labels.tif"),
        Set.of(folder.toFile().list()));
  }

  /** One point at (9, 5), on an image of 40 x 40 pixels. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y | um | 2 | | 4 | 2 | taken to be in µm",
        "x,y | um | 2 | unit=pixel | 9 | 5 | taken to be the pixels of",
        "x [px],y [px] | um | 2 | | 9 | 5 | as in unit=130nm",
        "x [px],y [px] | px | 0.25 | | 36 | 20 | set unit=0.25px",
        "x,y | px | 0.25 | unit=0.25px | 9 | 5 | 0.25 px wide",
        "x,y | um | 2 | unit=0.002mm | 9 | 5 | pixels of 2 x 2 µm"
      })
  void likePlacesAPointAndSaysWhatItAssumed(
      String header, String unit, double size, String option, int x, int y, String note)
      throws IOException {
    ImageRun run = run(header + "\n9.1,5.1\n", like(unit, size) + (option == null ? "" : option));
    assertEquals(1, run.image("density").getProcessor().getf(x, y));
    assertTrue(notes(run).contains(note), notes(run));
    assertTrue(notes(run).lines().filter(line -> line.contains("unit=")).count() <= 1, notes(run));
  }

  @Test
  void aTableAndAnImageWithNoScaleNeedNoNote() throws IOException {
    assertFalse(notes(run("x,y\n9,5\n", like("pixel", 1))).contains("taken"));
  }

  @ParameterizedTest
  @CsvSource({"0.25", "1"})
  void aDensityOfCameraPixelsServesAsItsOwnGrid(double size) throws IOException {
    String rows = "x [px],y [px]\n11.1,21.2\n13.3,22.4\n";
    ImageRun first = run(rows, "bounds=10,20,15,25 pixelsize=" + size);
    Path saved = Files.write(folder.resolve("first.tif"), first.file("density"));
    assertArrayEquals(
        ImageRun.values(first.image("density")),
        ImageRun.values(run(rows, "like=" + saved).image("density")));
  }

  /** One point in a pixel of 2 x 2 µm. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "um | 2 | unit=0.002mm | 0.25 | 1/µm^2 | For values per mm², set per=mm2",
        "um | 2 | unit=pixel per=mm2 | 250000 | 1/mm^2 | per mm².",
        "nm | 2000 | unit=2um per=mm² | 250000 | 1/mm^2 | per mm².",
        "cm | 0.0002 | unit=pixel per=micron | 0.25 | 1/µm^2 | per µm²."
      })
  void densitiesNameTheUnitThatTheyAreIn(
      String unit, double size, String options, double value, String valueUnit, String note)
      throws IOException {
    ImageRun run = run("x,y\n9.1,5.1\n", like(unit, size) + "values=density " + options);
    ImagePlus saved =
        IJ.openImage(Files.write(folder.resolve("d.tif"), run.file("density")).toString());
    assertEquals(1, saved.getProcessor().getf(9, 5) / value, 1e-6);
    assertEquals(valueUnit, saved.getCalibration().getValueUnit());
    assertTrue(notes(run).contains(note), notes(run));
    if (options.contains("per=")) {
      assertEquals(1, run.table("points").getValue("density [" + valueUnit + "]", 0) / value, 1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"per=mm2, is unknown", "unit=um per=mm3, Give per=mm2", "per=acre, per must be"})
  void aUnitOfAreaThatCannotBeReachedIsRefused(String options, String message) {
    String said =
        assertThrows(
                InputException.class,
                () -> run("x,y\n9,5\n", "pixelsize=1 values=density " + options))
            .getMessage();
    assertTrue(said.contains(message), said);
  }

  private String like(String unit, double size) throws IOException {
    ImagePlus image = IJ.createImage("like", "8-bit", 40, 40, 1);
    image.getCalibration().setUnit(unit);
    image.getCalibration().pixelWidth = size;
    image.getCalibration().pixelHeight = size;
    return "like="
        + Files.write(folder.resolve("like.tif"), new FileSaver(image).serialize())
        + " ";
  }

  private ImageRun run(String rows, String options) throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), rows);
    return ImageRun.of(
        new ReconstructCommand(), null, "method=histogram file=" + table + " " + options, WORKERS);
  }

  private static String notes(ImageRun run) {
    return String.join("\n", run.results().notes());
  }
}
