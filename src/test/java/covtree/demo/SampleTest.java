package covtree.demo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.imagej.io.ImageFiles;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SampleTest {
  private static final String STALE = "Run ./covtree samples --out sample-images --overwrite";

  // Pixels are compared, because encoders differ between JDKs.
  @ParameterizedTest
  @EnumSource(
      names = {"POINTS", "BLINKS"},
      mode = EnumSource.Mode.EXCLUDE)
  void savedImageEqualsTheGenerators(Sample sample) {
    ImagePlus saved = ImageFiles.open(new File("sample-images", sample.fileName()));
    ImagePlus made = sample.image();
    assertArrayEquals(made.getDimensions(), saved.getDimensions(), STALE);
    for (int slice = 1; slice <= made.getStackSize(); slice++) {
      assertArrayEquals(
          new Object[] {made.getStack().getPixels(slice)},
          new Object[] {saved.getStack().getPixels(slice)},
          STALE);
    }
    assertEquals(made.getCalibration().getUnit(), saved.getCalibration().getUnit());
    assertEquals(made.getCalibration().pixelWidth, saved.getCalibration().pixelWidth, 1e-9);
    assertEquals(made.getCalibration().pixelDepth, saved.getCalibration().pixelDepth, 1e-9);
  }

  @ParameterizedTest
  @EnumSource(names = {"POINTS", "BLINKS"})
  void savedTableEqualsTheGenerators(Sample sample) throws IOException {
    ByteArrayOutputStream made = new ByteArrayOutputStream();
    sample.write(made);
    assertArrayEquals(
        made.toByteArray(), Files.readAllBytes(Path.of("sample-images", sample.fileName())), STALE);
  }

  @Test
  void localizationsLieOnTheImagedFilaments() {
    ImagePlus image = Sample.FILAMENTS.image();
    ResultsTable table = (ResultsTable) Sample.POINTS.make().toImageJ();
    int onFilament = 0;
    for (int row = 0; row < table.size(); row++) {
      int x = (int) image.getCalibration().getRawX(table.getValue("x [nm]", row));
      int y = (int) image.getCalibration().getRawY(table.getValue("y [nm]", row));
      onFilament += image.getProcessor().get(x, y) > 50 ? 1 : 0;
    }
    assertTrue(onFilament > 0.9 * table.size(), onFilament + " of " + table.size());
  }
}
