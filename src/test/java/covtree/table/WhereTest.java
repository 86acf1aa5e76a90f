package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.csv;
import static covtree.table.TableFiles.read;
import static covtree.table.TableFiles.withReader;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.table.read.PointReader;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhereTest {
  /** x numbers the rows. */
  private static final String CELLS =
      """
      x [nm],y [nm],Gene,uncertainty [nm],Cell Area (µm²),Class,First Frame,id
      1,5,Plp1,10,50,Tumor: Positive,1,5853498713190525696
      2,1,Sst,25,60,Stroma,2,5853498713190525697
      3,3,Plp1,,70,,3,007
      4,9,2010300C02Rik,15,80,Tumor,4,7
      5,2,or,30,90,Sst,5,8
      """;

  private static PointTable where(String condition) {
    return read(CELLS, AUTOMATIC.where(condition));
  }

  private static String rows(PointTable table) {
    return IntStream.range(0, table.points().size())
        .mapToObj(point -> Integer.toString(table.sourceRow(point) + 1))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '%',
      textBlock =
          """
          uncertainty < 20; 14
          UNCERTAINTY [nm]>=25; 25
          uncertainty < 0.02um; 14
          not uncertainty < 20; 235
          uncertainty == NaN; 3
          uncertainty != 10; 2345
          10 < uncertainty <= 25; 24
          uncertainty < 20 & (frame > 3 or Gene == "Plp1"); 14
          x == 1 | x == 2 & y > 100; 1
          !(x = 1 || x = 2) AND NOT y <> 3; 3
          Gene == Plp1; 13
          'Plp1' == Gene; 13
          Gene == “Sst”; 2
          Gene in (Sst, 2010300C02Rik, "or"); 245
          Gene not in ['Plp1',]; 245
          x in (2, 4.0, 1e2); 24
          Cell Area (µm²) > 75; 45
          (cell area > 75); 45
          "Cell Area" > 85; 5
          `First Frame` == 2; 2
          #5 > 85; 5
          5 > 85; 5
          x > y; 25
          x == y; 3
          y > -1e1; 12345
          Class == Tumor: Positive; 1
          Class == ""; 3
          Class contains Tumor; 14
          id == 5853498713190525697; 2
          """)
  void keepsTheRowsThatMeetIt(String condition, String expected) {
    assertEquals(expected, rows(where(condition)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '%',
      textBlock =
          """
          uncertainty; needs a comparison
          x <; at its end
          (x < 2; a closing )
          x < 2); needs & or |
          Gene == "Plp1; not closed
          Gene in Plp1; a list in brackets
          uncertanty < 2; no column "uncertanty"
          x == yy; neither a number nor a column
          x > yy; no column "yy"
          Class > 2; holds text
          x > "two"; not a number
          First Frame > 2nm; cannot convert
          Gene == plp1; "Gene" holds "Plp1", "Sst"
          uncertainty > 99; numbers from 10 to 30
          """)
  void refusesWithTheCause(String condition, String phrase) {
    assertRefused(() -> where(condition), phrase);
  }

  @Test
  void nestingIsLimitedAndLengthIsNot() {
    assertEquals("1", rows(where("(".repeat(50) + "x < 2" + ")".repeat(50))));
    assertRefused(() -> where("(".repeat(5000) + "x < 2"), "50 deep");
    assertRefused(() -> where("not ".repeat(5000) + "x < 2"), "50 deep");
    assertEquals("1", rows(where("x < 2" + " & y > 0".repeat(3000))));
  }

  @Test
  void saysWhatItKeptAndWhatMayBeASlip() {
    assertNoted(where("uncertainty < 20"), "Kept 2 of 5 rows", "has no number in 1 row");
    assertNoted(where("Gene in (Plp1, SST)"), "No row has \"SST\" in \"Gene\"");
    assertEquals(5, where("x > 4").rowsRead());
  }

  @Test
  void comparesBeforeUnitsAreConvertedAndLeavesQueriesAlone() {
    PointRequest request = new PointRequest("", "um", "").where("x > 4");
    PointTable table = read(CELLS, request);
    assertPoints(table, 0.005, 0.002);
    PointTable queries =
        withReader(
            CELLS.getBytes(UTF_8),
            reader -> reader.readMatching(table, request, Workers.allCores()));
    assertEquals(5, queries.points().size());
  }

  private record Formula(String text, IntPredicate holds) {}

  private static Formula formula(Random random, int depth, int[][] cells) {
    int value = random.nextInt(10);
    int column = random.nextInt(2);
    String name = "ab".substring(column, column + 1);
    int kind = random.nextInt(depth == 0 ? 3 : 6);
    if (kind < 3) {
      return switch (kind) {
        case 0 -> new Formula(name + " < " + value, row -> cells[column][row] < value);
        case 1 -> new Formula(value + " <= " + name, row -> value <= cells[column][row]);
        default -> new Formula("g != g" + value, row -> cells[2][row] != value);
      };
    }
    Formula one = formula(random, depth - 1, cells);
    Formula other = formula(random, depth - 1, cells);
    return switch (kind) {
      case 3 -> new Formula("not " + one.text, one.holds.negate());
      case 4 -> new Formula("(" + one.text + " & " + other.text + ")", one.holds.and(other.holds));
      default -> new Formula("(" + one.text + " or " + other.text + ")", one.holds.or(other.holds));
    };
  }

  @Test
  void randomConditionsAgreeWithBruteForceOnFilesAndOpenTables() {
    Random random = new Random(1);
    int rows = 300;
    int[][] cells = new int[3][];
    Arrays.setAll(cells, column -> random.ints(rows, 0, 10).toArray());
    Table table =
        new Table(rows)
            .addNumbers("x", row -> row)
            .addNumbers("y", row -> row % 7 == 3 ? Double.NaN : 0.5)
            .addNumbers("z", row -> row % 11 == 5 ? Double.NaN : row)
            .addNumbers("a", row -> cells[0][row])
            .addNumbers("b", row -> cells[1][row])
            .addText("g", row -> "g" + cells[2][row]);
    String text = csv(table);
    for (int trial = 0; trial < 40; trial++) {
      Formula formula = formula(random, 3, cells);
      int[] expected =
          IntStream.range(0, rows)
              .filter(row -> row < 2 || (row % 7 != 3 && row % 11 != 5 && formula.holds.test(row)))
              .toArray();
      PointRequest request = AUTOMATIC.where("x < 2 | " + formula.text).with("g");
      PointTable found =
          trial % 2 == 0
              ? read(text, request)
              : PointReader.of(table, "open").read(request, Workers.allCores());
      assertEquals(expected.length, found.points().size(), formula.text);
      for (int point = 0; point < expected.length; point++) {
        assertEquals(expected[point], found.sourceRow(point), formula.text);
        assertEquals(expected[point], found.points().get(point, 2));
        assertEquals("g" + cells[2][expected[point]], found.column("g").label(point));
      }
    }
  }
}
