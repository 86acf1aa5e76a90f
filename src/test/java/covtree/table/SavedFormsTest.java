package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.gzip;
import static covtree.table.TableFiles.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.table.read.PointReader;
import covtree.task.Workers;
import java.io.File;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, as people and programs save it. */
class SavedFormsTest {
  private static final String CLEAN = "name,x [µm],y [µm]\ncell 1,1234.5,-2.25\ncell 2,3,4000\n";

  private static void assertClean(PointTable table) {
    assertPoints(table, 1234.5, -2.25, 3, 4000);
    assertEquals("µm", table.unit());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name;x [µm];y [µm]\ncell 1;1234,5;-2,25\ncell 2;3;4000",
        "name;x [µm];y [µm]\ncell 1;1.234,5;-2,25\ncell 2;3;4.000\n",
        "name;x [µm];y [µm]\ncell 1;1\u00A0234,5;−2,25\ncell 2;3;4\u202F000\n",
        "name,x [µm],y [µm]\ncell 1,\"1,234.5\",-2.25\ncell 2,3,\"4,000\"\n",
        "name,x [µm],y [µm]\ncell 1,\"1234,5\",\"-2,25\"\ncell 2,3,4000\n",
        "name\tx [µm]\ty [µm]\r\ncell 1\t1234,5\t-2,25\r\ncell 2\t3\t4000\r\n",
        "name|x [µm]|y [µm]\rcell 1|1234.5|-2.25\rcell 2|3|4000\r",
        "x [µm] y [µm]\n  1234,5   -2,25\n  3,0 \t 4000,0  \n",
        "Position X [µm]   Position Y [µm]\n1.2345D+03 -2.25e0\n+3. 4E3\n",
        "\"name\", \"x [µm]\", \"y [µm]\"\n"
            + "\"a, b\", \"1234.5\", \"-2.25\"\n"
            + "\"\"\"\", \"3\", \"4000\"\n",
        "\"x [µm]\",\"y [µm]\"\n\"  1234.5 \",\" -2.25 \"\n\"  3 \",\" 4000 \"\n",
        "sep=;\nname;x [µm];y [µm];\ncell 1;1234.5;-2.25;\n;;;\n \ncell 2;3;4000;\n;;;\n",
        "Run 5,,\nPixel,100,100\n,,\nname,x [µm],y [µm]\ncell 1,1234.5,-2.25\ncell 2,3,4000\n",
        "# x, y\n# 12 13\nname,x [µm],y [µm]\na,1234.5,-2.25\n# a remark\nb,3,4000\nThe end\n",
        "Cell,Place,\nname,x,y\n,µm,µm\ncell 1,1234.5,-2.25\ncell 2,3,4000\nTotal,1237.5,3997.75\n",
        "x [µm],y [µm],remark\n1234.5,-2.25\n3,4000,\"two\nlines, 5,6\"\n",
        "x [µm],y [µm],remark\n1234.5,-2.25,\"stray\n3,4000,\"quoted\"\n",
        "colour,x [µm],y [µm]\n#ff0000,1234.5,-2.25\n#00ff00,3,4000\n",
        "x [µm],y [µm],488,561\n1234.5,-2.25,1,2\n3,4000,#DIV/0!,oops\n",
        "\uFEFF\uFEFFx（µm）,y【мкм】\n1234.5,-2.25\n3,4000\n",
        "x [Âµm],y [Âµm]\n１２３４.５,-2.25\n3,4000\n",
      })
  void everyFormGivesTheSamePoints(String text) {
    assertClean(read(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16LE",
        "UTF-16BE",
        "UTF-32LE",
        "UTF-32BE",
        "windows-1252",
        "windows-1251",
        "IBM437"
      })
  void everyEncodingGivesTheSamePoints(String name) {
    Charset charset = Charset.forName(name);
    String text = name.startsWith("UTF") ? "\uFEFF" + CLEAN : CLEAN;
    assertClean(read(text.getBytes(charset), AUTOMATIC));
    assertClean(read(gzip(text.getBytes(charset)), AUTOMATIC));
    if (name.startsWith("UTF-16")) {
      assertClean(read(CLEAN.getBytes(charset), AUTOMATIC));
    }
  }

  @Test
  void theLocaleDoesNotMatter() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      PointTable table = read("POSITION X [MICRON],POSITION Y [MICRON]\n1234.5,-2.25\n3,4000\n");
      assertEquals("x [µm],y [µm]\n1234.5,-2.25\n3,4000\n", TableFiles.csv(table.toTable()));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aCommaThatCouldBeEitherMarkIsReported() {
    PointTable fixedDecimals = read("x\ty\n1,234\t20,500\n3,000\t4,250\n");
    assertPoints(fixedDecimals, 1.234, 20.5, 3, 4.25);
    assertNoted(fixedDecimals, "\"x\" for a decimal mark");
    PointTable grouped = read("x,y\n\"1,234\",\"20,500\"\n3,425\n");
    assertPoints(grouped, 1234, 20500, 3, 425);
    assertNoted(read("x;y\n1.000;2.500\n3;425\n"), "1.234 in \"x\" for a decimal mark");
    assertNoted(grouped, "\"x\" for a thousands mark");
  }

  @Test
  void aThousandsMarkMayFirstComeFarDown() {
    assertEquals(1234, lastX(read("x,y\n" + "1,2\n".repeat(200) + "\"1,234\",5\n")));
    assertEquals(1234, lastX(read("x;y\n" + "1;2,5\n".repeat(200) + "1.234;5\n")));
    PointTable unsettled = read("x;y\n" + "1;2\n".repeat(200) + "1.234;5\n");
    assertEquals(1.234, lastX(unsettled));
    assertNoted(unsettled, "with decimals, not thousands: line 202 (\"1.234\")");
  }

  private static double lastX(PointTable table) {
    return table.points().get(table.points().size() - 1, 0);
  }

  @Test
  void textInPlaceOfZIsQuoted() {
    assertNoted(read("x,y,z\n1,2,3\n4,5,(6)\n7,8,9\n"), "line 3 (\"(6)\" is not a number)");
  }

  @Test
  void rowsWithoutCoordinatesAreCountedAndPlaced() {
    PointTable table = read("x,y,z\nNaN,NaN,NaN\n1,2,3\n\n4,,5\n#N/A,1,1\n6,7,8\n1,-inf,2\n9,9,\n");
    assertPoints(table, 1, 2, 3, 6, 7, 8);
    assertNoted(table, "Skipped 5 rows", "line 2, line 5, line 6, line 8, line 9");
    assertEquals(4, table.sourceRow(1));
  }

  @Test
  void malformedRowsAreReportedWithTheirLines() {
    PointTable table =
        read(
            "x,y,n\r\n1,2,1\r\n3,4\r\n5,6,1\r\n7,8,9,1\r\nabc,1,1\r\nx,y,n\r\n"
                + "2,2,1\r\n".repeat(3)
                + "31");
    assertPoints(table, 1, 2, 5, 6, 2, 2, 2, 2, 2, 2);
    assertNoted(
        table,
        "5 malformed rows",
        "line 3 (2 cells, not 3)",
        "line 5 (4 cells, not 3)",
        "line 6 (\"abc\" is not a number)",
        "line 7 (the header again)",
        "line 11 (1 cell");
  }

  @Test
  void bareColumnsTellATitleFromABadFirstRow() {
    assertPoints(read("Report,\n,\n1,2\n3,4\n"), 1, 2, 3, 4);
    assertNoted(read("about 5,6\n1,2\n3,4\n"), "1 malformed row: line 1");
  }

  @Test
  void aLabelThatOtherRowsShareIsNoSummary() {
    assertPoints(read("kind,x,y\nmax,1,2\nmin,3,4\nmax,5,6\n"), 1, 2, 3, 4, 5, 6);
    assertPoints(read("x,y,kind\n1,2,edge\n3,4,max\n"), 1, 2, 3, 4);
  }

  @Test
  void aSecondTableWithOtherColumnsIsNotMixedIn() {
    assertRefused(() -> read("x,y\n1,2\n3,4\ny,x\n5,6\n"), "line 4", "another order");
  }

  @Test
  void aHeaderThatDoesNotFitTheRowsIsNotBelieved() {
    assertRefused(() -> read("x,y\n2,5,3,5\n4,5,6,5\n"), "2 names", "4 cells");
    assertRefused(() -> read("x,y\n2,5,3\n4,5,6\n"), "2 names", "3 cells");
  }

  @Test
  void whatIsNoTableIsNamed(@TempDir File folder) {
    assertRefused(() -> read(""), "empty");
    assertRefused(() -> read("x,y\n"), "No rows");
    assertRefused(() -> read("x,y,n\n1,,5\n2,,6\n"), "No row gives a point", "line 2");
    assertRefused(() -> read("PK\3\4 and more"), "damaged");
    assertRefused(() -> read("PAR1\25".getBytes(ISO_8859_1), AUTOMATIC), "Parquet", "to_csv");
    byte[] packed = gzip(CLEAN.getBytes(UTF_8));
    assertRefused(() -> read(Arrays.copyOf(packed, packed.length - 9), AUTOMATIC), "truncated");
    assertRefused(() -> PointReader.of(folder).read(AUTOMATIC, Workers.allCores()), "folder");
    File absent = new File(folder, "absent.csv");
    assertRefused(() -> PointReader.of(absent).preview(AUTOMATIC), "absent.csv", "no such file");
  }
}
