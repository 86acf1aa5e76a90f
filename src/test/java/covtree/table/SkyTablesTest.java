package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.EVERYTHING;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.csv;
import static covtree.table.TableFiles.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.table.read.PointReader;
import covtree.task.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables of astronomers. */
class SkyTablesTest {
  @ParameterizedTest
  @CsvSource({
    "RA,Dec,EQUATORIAL",
    "RA (J2000),Dec (J2000),EQUATORIAL",
    "_RAJ2000,_DEJ2000,EQUATORIAL",
    "l,b,GALACTIC",
    "GLON,GLAT,GALACTIC",
    "ELON,ELAT,ECLIPTIC",
    "lon,lat,GEOGRAPHIC",
    "x,y,NONE"
  })
  void headingsSayWhichSphere(String x, String y, SkyFrame frame) {
    PointTable table = read("mag," + y + "," + x + "\n9,2,1\n");
    assertPoints(table, 1, 2);
    assertEquals(frame, table.skyFrame());
    assertEquals("", table.unit());
  }

  @Test
  void lAndBYieldToOtherMeanings() {
    assertPoints(read("l,b,ra,dec\n1,2,3,4\n"), 3, 4);
    assertRefused(() -> read("L,a,b\n1,2,3\n"), "columns=");
    assertRefused(() -> read("l [mm],b [mm]\n1,2\n"), "columns=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '%',
      textBlock =
          """
          ra,dec; 10:30:00.0,-00:45:00
          ra,dec; 10 30 00,-00 45 00.0
          RAJ2000|DEJ2000; 10 30.0|−00 45
          ra dec; 10h30m00s -0d45m00s
          ra,dec; 157°30′00″,-0°45′00″
          ra,dec; 10ʰ30ᵐ00ˢ,-0°45′00″
          ra,dec; 10:30:00,-0.75
          RA,name,Dec; 10:30:00,M 1,-00:45:00
          ra [deg],dec [deg]; 157:30:00,-00:45:00
          glon,glat; 157:30:00,-00:45:00
          ra [h],dec [deg]; 10.5,-0.75
          """)
  void sexagesimalAnglesAndHoursBecomeDegrees(String header, String row) {
    PointTable table = read(header + "\n" + row + "\n" + row + "\nEnd of the list\n");
    assertPoints(table, 157.5, -0.75, 157.5, -0.75);
    assertEquals("deg", table.unit());
    assertNoted(table, "a footer of 1 line");
  }

  @ParameterizedTest
  @CsvSource({"RA,Dec", "R.A.,Dec.", "Right Ascension,Declination", "ALPHA_J2000,DELTA_J2000"})
  void aSexagesimalRightAscensionMayHaveADecimalDeclination(String ra, String dec) {
    assertPoints(
        read(ra + "," + dec + "\n10:30:00,-0.75\n10:30:00,2.5\n"), 157.5, -0.75, 157.5, 2.5);
  }

  @Test
  void anglesAreReadInOpenTablesAndConditionsAndBadOnesAreCounted() {
    Table table =
        new Table(3).addText("ra", row -> "0" + row + ":00:00").addText("dec", row -> "+10:30:00");
    assertPoints(
        PointReader.of(table, "open")
            .read(AUTOMATIC.where("15 <= ra < 01:30:00"), Workers.allCores()),
        15,
        10.5);
    assertNoted(
        read(
            "ra,dec\n"
                + "01:00:00,+01:00:00\n"
                + "02:00:00,+01:00:00\n"
                + "25:00:00,+01:00:00\n"
                + "01:00:00,+01:75:00\n"
                + "03:00:00,+01:00:00\n"),
        "2 malformed rows");
  }

  @Test
  void ipacCellsAreCutAtTheBars() {
    String ipac =
        """
        \\fixlen = T
        \\ A comment with 2 or 3 numbers
        |   name|      ra|     dec|   mag|
        |   char|  double|  double|double|
        |       |     deg|     deg|   mag|
        |   null|   -99.0|   -99.0|  null|
            M 51  202.470  47.1950   8.40
                   10.685  41.2690   null
            M 33  -99.0    -99.0     5.70
            M 81  148.888  69.0650   6.90
        """;
    PointTable table = read(ipac, EVERYTHING);
    assertEquals(
        "x [deg],y [deg],name,mag [mag]\n"
            + "202.47,47.195,M 51,8.4\n"
            + "10.685,41.269,,\n"
            + "148.888,69.065,M 81,6.9\n",
        csv(table.toTable()));
    assertNoted(table, "coordinate: line 9.");
    assertRefused(() -> read(ipac.replace("M 81 ", "M 81 east ")), "Line 10", "line up");
    assertPoints(read("| x | y |\n|---|---|\n| 1 | 2 |\n"), 1, 2);
  }

  @Test
  void ecsvGivesUnitsInEitherStyle() {
    PointTable table =
        read(
            """
            # %ECSV 1.0
            # ---
            # datatype:
            # - {name: x, unit: um, datatype: float64}
            # - name: y
            #   unit: nm
            #   datatype: float64
            # - {name: 'flux, peak', datatype: float64, description: 'no, unit: m'}
            # meta: !!omap
            # - {name: x, unit: km}
            # schema: astropy-2.0
            x y "flux, peak"
            1.5 2500 7
            """,
            EVERYTHING);
    assertEquals("x [µm],y [µm],\"flux, peak\"\n1.5,2.5,7\n", csv(table.toTable()));
  }

  @Test
  void sourceExtractorsVectorsTakeSeveralColumns() {
    String catalog =
        """
        #   1 FLUX_APER  Flux vector  [count]
        #   3 X_IMAGE    Position along x  [pixel]
        #   4 Y_IMAGE    Position along y  [pixel]
        #   5 MAG_APER   Magnitude vector
          1 2 30.5 40.5 5 6
        """;
    assertEquals(
        "x [pixel],y [pixel],FLUX_APER [count],FLUX_APER_1 [count],MAG_APER,MAG_APER_1\n"
            + "30.5,40.5,1,2,5,6\n",
        csv(read(catalog, EVERYTHING).toTable()));
  }

  @Test
  void vizierHasUnitsAndDashesBelowItsHeader() {
    PointTable table =
        read(
            "#RESOURCE=1\n"
                + "#Column\tRAJ2000\t(A10)\n\n"
                + "RAJ2000\tDEJ2000\tVmag\n"
                + "\"h:m:s\"\t\"d:m:s\"\tmag\n"
                + "--------\t--------\t-----\n"
                + "01 00 00.0\t+02 30 00\t 9.1\n"
                + "02 00 00.0\t-02 30 00\t\n");
    assertPoints(table, 15, 2.5, 30, -2.5);
    PointRequest named = new PointRequest("Off1,Off2", "", "");
    assertEquals("deg", read("Off1;Off2\ndeg;deg\n----;----\n1;2\n", named).unit());
    assertPoints(read("Off1;Off2\nmag;km/s\n----;----\n1;2\n", named), 1, 2);
    assertPoints(read("Off1 Off2\n==== ====\n1 2\n", named), 1, 2);
  }
}
