package covtree.table;

import static covtree.table.TableFiles.EVERYTHING;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.csv;
import static covtree.table.TableFiles.read;
import static covtree.table.TableFiles.withReader;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.geometry.PointSet;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.ColumnSample;
import covtree.table.columns.TableFacts;
import covtree.table.columns.TableHeader;
import covtree.table.rows.RowBlock;
import covtree.table.rows.RowCollector;
import covtree.task.InputException;
import covtree.task.Progress;
import covtree.task.Workers;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRow;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded random tables, whole and damaged. */
class ReaderPropertiesTest {
  private static final int TRIES = Integer.getInteger("covtree.tries", 1000);
  private static final String[] PIECES = {
    ",", ";", "\t", " ", "|", "\"", "\"\"", "\n", "\r", "\r\n", "#", "'", "=", "+", "-", "@", ".",
    "0", "1", "25", "1e999", "NaN", "x", "y", "z", "[nm]", "(", "frame", "µ", "😀", "\0", "Total"
  };

  private static String pieces(Random random, int most) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      text.append(PIECES[random.nextInt(PIECES.length)]);
    }
    return text.toString();
  }

  @Test
  void damagedFilesGivePointsOrAMessage() {
    List<String> originals = ProgramsTest.programs().map(ProgramsTest.Program::text).toList();
    int readable = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      Random random = new Random(seed);
      byte[] bytes =
          damage(
              seed % 5 == 0 ? pieces(random, 80) : originals.get(seed % originals.size()), random);
      try {
        PointTable table = read(bytes, EVERYTHING);
        assertTrue(table.points().size() > 0);
        assertTrue(Arrays.stream(table.points().coordinates()).allMatch(Double::isFinite));
        PointSet again = read(csv(table.toTable())).points();
        assertEquals(
            csv(table.startTable()),
            csv(PointTable.startTable(again, table.unit())),
            new String(bytes, UTF_8) + csv(table.toTable()));
        readable++;
      } catch (InputException e) {
        assertTrue(e.getMessage().matches(".*points\\d+\\.csv: [^\n]{15,}\\."), e.getMessage());
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertTrue(readable > TRIES / 4, readable + " readable");
  }

  private static byte[] damage(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = random.nextInt(4); edits >= 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + random.nextInt(3), pieces(random, 2));
    }
    byte[] bytes = text.toString().getBytes(random.nextInt(10) == 0 ? UTF_16 : UTF_8);
    bytes = random.nextInt(10) == 0 ? TableFiles.gzip(bytes) : bytes;
    if (random.nextInt(5) == 0 && bytes.length > 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)) : bytes;
  }

  @Test
  void anyNumbersAndTextReadBackAndNoTextIsAFormula() {
    for (int seed = 0; seed < TRIES / 3; seed++) {
      Random random = new Random(seed);
      int rows = 3 + random.nextInt(9);
      double scale = Math.pow(10, random.nextInt(40) - 20);
      double[] coordinates = random.doubles(3L * rows, -scale, scale).toArray();
      String[] texts = Stream.generate(() -> pieces(random, 4)).limit(rows).toArray(String[]::new);
      // A column of mostly numbers is read as numbers, which may then be spelled another way.
      Arrays.fill(texts, 0, rows / 2 + 1, "=1+1");
      String written =
          csv(
              PointTable.startTable(new PointSet(3, coordinates), "nm")
                  .addText("@note", row -> texts[row]));
      PointTable table = read(written, EVERYTHING.with("@note"));
      assertPoints(table, coordinates);
      // FastCSV 2.2.2 loses a row after a carriage return in quotes.
      List<CsvRow> byLibrary =
          CsvReader.builder().build(written.replace('\r', '\t')).stream().skip(1).toList();
      for (int row = 0; row < rows; row++) {
        assertEquals(texts[row], table.column("@note").label(row), written);
        assertEquals(coordinates[3 * row], Double.parseDouble(byLibrary.get(row).getField(0)));
        String cell = byLibrary.get(row).getField(3);
        String text = texts[row].replace('\r', '\t');
        assertTrue(cell.equals(text) || cell.equals("'" + text), cell);
        assertFalse(cell.matches("(?s) *[-=+@\t].*"), cell);
      }
    }
  }

  @Test
  void identifiersKeepTheirDigits() {
    String text = "x,y,source,well\n1,2,5853498713190525696,007\n3,4,5853498713190525697,010\n";
    assertEquals(text, csv(read(text, EVERYTHING).toTable()));
  }

  /** Several windows long, with line breaks in quotes wherever the file may be cut. */
  @Test
  void aLargeFileReadsTheSameOnAnyNumberOfThreads() {
    int rows = 130_000;
    StringBuilder text = new StringBuilder("x,y,note\r\n");
    double[] expected = new double[2 * rows];
    for (int row = 0; row < rows; row++) {
      expected[2 * row] = row;
      expected[2 * row + 1] = row + 0.5;
      text.append(row == 59_000 ? "oops\r\n" : "").append(row).append(',').append(row + 0.5);
      text.append(",\"").append("7,7,a\n".repeat(15)).append("\"\r\n");
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    for (int threads : new int[] {1, 2, 3}) {
      Workers workers = new Workers(threads, Progress.SILENT);
      PointTable table =
          withReader(
              threads == 2 ? TableFiles.gzip(bytes) : bytes,
              reader -> reader.read(EVERYTHING, workers));
      assertPoints(table, expected);
      assertNoted(table, "1 malformed row: line " + (2 + 16 * 59_000) + " ");
    }
  }

  @Test
  void anEndlessLineIsRefused() {
    assertRefused(() -> read("x,y\n1,2\n3,4\n" + "a".repeat(6 << 20)), "Line 4", "1 MB");
  }

  @Test
  void readingStopsWhenCancelled() {
    Progress cancelled =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertThrows(
        CancellationException.class,
        () ->
            withReader(
                "1,2".getBytes(UTF_8),
                reader -> reader.read(EVERYTHING, new Workers(1, cancelled))));
  }

  @Test
  void aTableThatWillNotFitIsRefusedFromItsStart() {
    ColumnSample[] samples = {new ColumnSample(), new ColumnSample()};
    TableHeader header =
        new TableHeader(List.of("x", "y"), List.of("", ""), samples, new TableFacts(), false, "");
    RowCollector rows = new RowCollector(ColumnChoice.of(header, EVERYTHING), null, true);
    RowBlock block = new RowBlock(new int[] {0, 1}, 1);
    block.addRow(0);
    rows.add(block, 0);
    assertRefused(
        () -> rows.requireRoom(1e-9), "about 1000000000 rows", "GB", "parts of", "others=false");
  }
}
