package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.EVERYTHING;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.table.formats.TableFormats;
import covtree.table.read.PointReader;
import covtree.task.Workers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that h5py, PyTables, SciPy, NumPy, Astropy and openpyxl wrote, by formats/make.py. */
class BinaryFormatsTest {
  static final Path FOLDER = Path.of("src/test/resources/formats");
  private static final int POINTS = 50;

  private static PointTable read(String name, PointRequest request) {
    return PointReader.of(FOLDER.resolve(name).toFile()).read(request, Workers.allCores());
  }

  private static void assertTheFiftyPoints(PointTable table, int dimensions) {
    double[] expected = new double[POINTS * dimensions];
    for (int i = 0; i < POINTS; i++) {
      double[] point = {i * 37 % 101 + 0.25, i * 53 % 89 + 0.5, i * 11 % 23 - 7.75};
      System.arraycopy(point, 0, expected, i * dimensions, dimensions);
    }
    assertArrayEquals(expected, table.points().coordinates(), 1e-9, table.notes().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "picasso.hdf5",
        "picasso-embedded.hdf5",
        "pyme.h5r",
        "decode.h5",
        "smap.mat",
        "smap73.mat"
      })
  void localizationsComeInNanometersWithFramesAndPrecisions(String name) {
    PointTable table = read(name, AUTOMATIC.withPrecision("auto"));
    assertTheFiftyPoints(table, 3);
    assertEquals("nm", table.unit());
    assertEquals(!name.startsWith("picasso"), table.precision().has(2));
    for (int i = 0; i < POINTS; i++) {
      assertEquals(i / 4 + 1, table.frames()[i]);
      for (int axis = 0; axis < (table.precision().has(2) ? 3 : 2); axis++) {
        assertEquals(0.125 * (1 + i % 4), table.precision().get(i, axis), 1e-9);
      }
    }
  }

  @Test
  void thePixelSizeBesideAFileCountsAsPartOfIt(@TempDir Path folder) throws IOException {
    File locs = Files.copy(FOLDER.resolve("picasso.hdf5"), folder.resolve("a.hdf5")).toFile();
    assertEquals("", TableFormats.companionState(locs));
    Files.writeString(folder.resolve("a.yaml"), "Frames: 1\r\nPixelsize: 130\r\n");
    assertEquals(":130.0nm", TableFormats.companionState(locs));
    assertEquals("", TableFormats.companionState(folder.resolve("a.tif").toFile()));
  }

  @Test
  void picassoWithoutItsYamlAsksForThePixelSize() throws IOException {
    byte[] alone = Files.readAllBytes(FOLDER.resolve("picasso.hdf5"));
    assertRefused(() -> TableFiles.read(alone, AUTOMATIC), "unit=");
    assertTheFiftyPoints(TableFiles.read(alone, new PointRequest("", "128nm", "")), 3);
    PointTable flat = TableFiles.read(alone, new PointRequest("x,y", "", ""));
    assertEquals(Units.PIXEL, flat.unit());
    assertNoted(flat, ".yaml");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minflux-old.npy",
        "minflux-new.npy",
        "minflux-old.mat",
        "minflux-new.mat",
        "minflux-struct.mat",
        "minflux73.mat",
        "minflux-reduced.mat"
      })
  void minfluxGivesTheLastIterationOfValidRows(String name) {
    PointTable table = read(name, AUTOMATIC.withTrace("auto").with("cfr"));
    assertTheFiftyPoints(table, 3);
    assertEquals("nm", table.unit());
    for (int i = 1; i < POINTS; i++) {
      assertEquals(i % 5 != 0, table.traces()[i] == table.traces()[i - 1]);
      assertEquals(0.75, table.column("cfr").numbers()[i]);
    }
    if (!name.contains("reduced")) {
      assertNoted(table, name.contains("new") ? "100 invalid rows" : "50 invalid rows");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "records.npy, 3",
    "named.npz, 3",
    "matrix.mat, 3",
    "columns.mat, 3",
    "regionprops.mat, 3",
    "columns.h5, 3",
    "pandas.h5, 3",
    "events.fits, 2",
    "catalogue.fits, 2",
    "ascii.fits, 3",
    "one-row.fits, 3",
    "sheets.xlsx, 3",
    "hours.xlsx, 2"
  })
  void plainArraysAndTablesAreFound(String name, int dimensions) {
    assertTheFiftyPoints(read(name, EVERYTHING), dimensions);
  }

  @ParameterizedTest
  @ValueSource(strings = {"events.fits", "records.npy", "columns.mat", "decode.h5"})
  void gzipChangesNothing(String name) throws IOException {
    byte[] packed = TableFiles.gzip(Files.readAllBytes(FOLDER.resolve(name)));
    assertPoints(TableFiles.read(packed, AUTOMATIC), read(name, AUTOMATIC).points().coordinates());
  }

  @ParameterizedTest
  @ValueSource(strings = {"records.npy", "columns.mat", "columns.h5", "catalogue.fits"})
  void textAndLongIntegersAreKeptWhole(String name) {
    PointTable table = read(name, AUTOMATIC.with("gene", "source").where("gene != Plp1"));
    assertEquals(33, table.points().size());
    assertEquals(name.endsWith("fits") ? "Gad1" : "Gad1é", table.column("gene").label(1));
    assertEquals(Long.toString((1L << 62) + 2), table.column("source").label(1));
  }

  @Test
  void anEventListHandsOnItsWorldCoordinatesFlagsAndNulls() {
    PointTable table = read("events.fits", AUTOMATIC.with("PI").where("STATUS == 1"));
    assertEquals(Units.PIXEL, table.unit());
    assertEquals("FK5", table.keywords().get("RADESYS"));
    assertEquals("RA---TAN", table.axisKeywords(0).get("TCTYP"));
    assertEquals(22, Double.parseDouble(table.axisKeywords(1).get("TCRVL")));
    assertEquals(POINTS / 2, table.points().size());
    assertArrayEquals(
        new double[] {1, Double.NaN, 5}, Arrays.copyOf(table.column("PI").numbers(), 3));
    assertNoted(table, "Left out \"PHAS\"");
  }

  @Test
  void theUserHearsWhichOfSeveralTablesWasTaken() {
    assertNoted(
        read("matrix.mat", AUTOMATIC), "Took \"P\"", "\"rotation\"", "wider than it is long");
    assertNoted(read("sheets.xlsx", AUTOMATIC), "Took the sheet \"Position\"", "\"Summary\"");
    assertEquals("nm", read("sheets.xlsx", AUTOMATIC).unit());
  }

  @ParameterizedTest
  @CsvSource({
    "objects.npy, pickled",
    "image.npy, (101 x 101)",
    "blosc.h5, blosc",
    "unequal.h5, saveloc/loc/ynm",
    "unwritten.h5, memory"
  })
  void whatCannotBeReadIsNamed(String name, String words) {
    assertRefused(() -> read(name, AUTOMATIC), words);
  }

  static String markers(String prologue, String properties, String secondX) {
    return """
    <?xml version="1.0" encoding="UTF-8"?>%s
    <CellCounter_Marker_File>
     <Image_Properties><Image_Filename>a.tif</Image_Filename>%s</Image_Properties>
     <Marker_Data><Current_Type>0</Current_Type>
      <Marker_Type><Type>1</Type><Name>glia &amp; more</Name>
       <Marker><MarkerX>10</MarkerX><MarkerY>20</MarkerY><MarkerZ>1</MarkerZ></Marker>
      </Marker_Type>
      <Marker_Type><Type>2</Type></Marker_Type>
      <Marker_Type><Type>3</Type>
       <Marker><MarkerX>%s</MarkerX><MarkerY>40</MarkerY><MarkerZ>5</MarkerZ></Marker>
      </Marker_Type>
     </Marker_Data>
    </CellCounter_Marker_File>\
    """
        .formatted(prologue, properties, secondX);
  }

  @Test
  void cellCounterGivesItsMarkersTypesAndCalibration() {
    PointTable plain = TableFiles.read(markers("", "", "30"), AUTOMATIC.with("channel", "name"));
    assertPoints(plain, 10, 20, 30, 40);
    assertEquals(Units.PIXEL, plain.unit());
    assertArrayEquals(new double[] {1, 3}, plain.column("channel").numbers());
    assertEquals("glia & more", plain.column("name").label(0));
    assertNoted(plain, "several slices");
    String scale =
        "<X_Calibration>0.5</X_Calibration><Y_Calibration>0.25</Y_Calibration>"
            + "<Z_Calibration>2.0</Z_Calibration><Calibration_Unit>micron</Calibration_Unit>";
    PointTable deep =
        TableFiles.read(markers("", scale, "30"), new PointRequest("x,y,depth", "", ""));
    assertPoints(deep, 5, 5, 0, 15, 10, 8);
    assertEquals("µm", deep.unit());
  }

  @Test
  void aFolderPassesOverWhatIsNotAnotherTable(@TempDir Path folder) throws IOException {
    for (String name : List.of("picasso.hdf5", "decode.h5", "image.npy")) {
      Files.copy(FOLDER.resolve(name), folder.resolve(name));
    }
    Files.writeString(folder.resolve("picasso.csv"), "x,y\n1,2\n");
    Files.writeString(folder.resolve("settings.xml"), "<?xml version=\"1.0\"?><settings/>");
    Files.write(
        folder.resolve("cut.mat"),
        Arrays.copyOf(Files.readAllBytes(FOLDER.resolve("smap.mat")), 300));
    assertEquals(
        Set.of("picasso.csv", "decode.h5", "cut.mat"),
        Arrays.stream(folder.toFile().listFiles(file -> !TableFormats.isPassedOver(file)))
            .map(File::getName)
            .collect(Collectors.toSet()));
  }
}
