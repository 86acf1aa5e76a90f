package covtree.command;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.imagej.io.ImageFiles;
import covtree.sky.SkyMapping;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkyCommandTest {
  private String notes = "";

  @TempDir Path folder;

  /** The place at a distance and a bearing east of north, by spherical trigonometry. */
  private static double[] offset(double lon, double lat, double distance, double bearing) {
    double d = toRadians(distance);
    double from = toRadians(lat);
    double sine = sin(from) * cos(d) + cos(from) * sin(d) * cos(bearing);
    double turn =
        Math.atan2(sin(bearing) * sin(d), cos(from) * cos(d) - sin(from) * sin(d) * cos(bearing));
    return new double[] {(lon + toDegrees(turn) + 360) % 360, toDegrees(Math.asin(sine))};
  }

  /** Twelve points in a circle, from north through east, and then some at the third's place. */
  private void circle(String header, double lon, double lat, double radius) throws IOException {
    StringBuilder table = new StringBuilder(header + "\n");
    for (int i = 0; i < 20; i++) {
      double[] place = offset(lon, lat, radius, (i < 12 ? i : 2) * Math.PI / 6);
      table.append(place[0]).append(',').append(place[1]).append('\n');
    }
    Files.writeString(folder.resolve("in.csv"), table);
  }

  private Object run(CovTreeCommand command, String options) {
    for (String option : ("file=/in.csv out=/ overwrite=true " + options).trim().split(" ")) {
      String[] sides = option.split("=");
      command.key(sides[0]).set((sides[1].startsWith("/") ? folder : "") + sides[1]);
    }
    Results results = command.executeAndSave(new Workers(1, Progress.SILENT));
    notes = String.join("\n", results.notes());
    return results.outputs().values().iterator().next().toImageJ();
  }

  @ParameterizedTest
  @CsvSource({"150,2", "0.2,75", "359.9,-40", "33,89.5"})
  void aCircleIsRoundWithNorthUpAndEastLeft(double lon, double lat) throws IOException {
    circle("ra,dec", lon, lat, 1);
    ResultsTable table = (ResultsTable) run(new PointsCommand(), "projection=sky unit=arcmin");
    double radius = 60 * toDegrees(Math.tan(toRadians(1)));
    for (int i = 0; i < 12; i++) {
      assertEquals(-radius * sin(i * Math.PI / 6), table.getValueAsDouble(0, i), 0.02);
      assertEquals(-radius * cos(i * Math.PI / 6), table.getValueAsDouble(1, i), 0.02);
    }
  }

  @Test
  void saysWhatIsWrongWithFlatCoordinatesAndRefusesAWideField() throws IOException {
    circle("ra,dec", 100, 60, 1);
    run(new PointsCommand(), "");
    assertTrue(notes.contains("2.06 times too wide") && !notes.contains("split"), notes);
    circle("l,b", 0, 0, 1);
    run(new PointsCommand(), "");
    assertTrue(notes.contains("split") && !notes.contains("distorted"), notes);
    for (double radius : new double[] {35, 100}) {
      circle("ra,dec", 10, 20, radius);
      String message =
          assertThrows(InputException.class, () -> run(new PointsCommand(), "projection=sky"))
              .getMessage();
      assertTrue(message.contains("too wide"), message);
    }
  }

  @Test
  void queriesShareThePointsPlane() throws IOException {
    circle("ra,dec", 0, 80, 1);
    Files.writeString(folder.resolve("q.csv"), "ra,dec\n0,80\n0,80\n");
    ResultsTable table =
        (ResultsTable)
            run(new NeighborsCommand(), "projection=sky queries=/q.csv k=3 outputs=shapes");
    assertEquals(1, table.getValue("nearest [deg]", 0), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"'ra,dec',75,RA---TAN", "'l,b',90,GLON-TAN"})
  void theFitsFilePutsASourceInItsPlace(String columns, double lat, String type)
      throws IOException {
    circle(columns, 0.5, lat, 1);
    ImagePlus density =
        (ImagePlus)
            run(
                new ReconstructCommand(),
                "projection=sky method=histogram pixelsize=0.01 outputs=density,fits");
    try (Fits fits = new Fits(folder.resolve("in-fits.fits").toFile())) {
      BasicHDU<?> unit = fits.getHDU(0);
      Header header = unit.getHeader();
      assertEquals(type, header.getStringValue("CTYPE1"));
      float[][] rows = (float[][]) unit.getKernel();
      int peak = 0;
      while (rows[peak / rows[0].length][peak % rows[0].length] < 8) {
        peak++;
      }
      double east = (peak % rows[0].length + 1 - header.getDoubleValue("CRPIX1")) * -0.01;
      double north = (peak / rows[0].length + 1 - header.getDoubleValue("CRPIX2")) * 0.01;
      assertEquals(-0.01, header.getDoubleValue("CDELT1"), 1e-15);
      assertEquals(0.01, header.getDoubleValue("CDELT2"), 1e-15);
      double[] found =
          offset(
              header.getDoubleValue("CRVAL1"),
              header.getDoubleValue("CRVAL2"),
              toDegrees(Math.atan(toRadians(Math.hypot(east, north)))),
              Math.atan2(east, north));
      double[] source = offset(0.5, lat, 1, Math.PI / 3);
      assertEquals(source[1], found[1], 0.008);
      assertEquals(source[0], found[0], 0.008 / cos(toRadians(source[1])));
    }
    // One point alone has another center, but lands where it did before.
    double[] source = offset(0.5, lat, 1, Math.PI / 3);
    Files.writeString(folder.resolve("one.csv"), columns + "\n" + source[0] + "," + source[1]);
    for (String like : new String[] {"/in-fits.fits", "/in-density.tif"}) {
      float[] one =
          ImageRun.values(
              (ImagePlus)
                  run(new ReconstructCommand(), "file=/one.csv method=histogram like=" + like));
      float[] all = ImageRun.values(density);
      for (int i = 0; i < all.length; i++) {
        assertEquals(all[i] > 8 ? 1 : 0, one[i]);
      }
    }
  }

  @Test
  void aFlatFitsFileReadsBackAsTheDensity() throws IOException {
    Files.writeString(
        folder.resolve("in.csv"), "x [um],y [um],z [um]\n11,22,33\n14,21,38\n14,21,38\n");
    String options = "method=histogram bounds=10,20,30,16,24,40 pixelsize=2 outputs=density,fits";
    ImagePlus density = (ImagePlus) run(new ReconstructCommand(), options);
    ImagePlus read = ImageFiles.open(folder.resolve("in-fits.fits").toFile());
    assertArrayEquals(ImageRun.values(density), ImageRun.values(read));
    var calibration = read.getCalibration();
    assertArrayEquals(
        new double[] {12, 22, 32},
        new double[] {calibration.getX(1), calibration.getY(1), calibration.getZ(1)},
        1e-12);
    assertEquals("µm", calibration.getUnit());
  }

  @ParameterizedTest
  @ValueSource(strings = {"TAN", "SIN", "ARC", "ZEA", "CAR"})
  void eachProjectionHasItsOwnRadius(String name) {
    SkyMapping mapping =
        SkyMapping.ofImage(
            Map.of(
                "CTYPE1",
                "RA---" + name,
                "CTYPE2",
                "DEC--" + name,
                "CRVAL2",
                "30",
                "CROTA2",
                "90"));
    double angle = toRadians(20);
    double radius =
        Map.of("TAN", Math.tan(angle), "SIN", sin(angle), "ZEA", 2 * sin(angle / 2))
            .getOrDefault(name, angle);
    double[] north = {cos(toRadians(50)), 0, sin(toRadians(50))};
    assertArrayEquals(new double[] {toDegrees(radius), 0}, mapping.toPlane(north), 1e-9);
    assertArrayEquals(new double[] {7, -11}, mapping.toPlane(mapping.toDirection(7, -11)), 1e-9);
  }
}
