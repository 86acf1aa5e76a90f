package covtree.table.layouts;

import covtree.table.Wording;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.NoTableException;
import covtree.table.columns.AxisFinder;
import covtree.table.containers.ZipArchive;
import covtree.table.rows.TableSource;
import covtree.table.text.TextTable;
import covtree.task.InputException;
import covtree.task.Memory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The first sheet of an Excel workbook that has coordinates, read as a text table. */
public final class WorkbookTable {
  /** Chosen: the XML of a real sheet is 5 to 30 times as long as its compressed form. */
  private static final int GREATEST_EXPANSION = 100;

  /** Derived: the text is held as two bytes a character, in a list that grows by copying. */
  private static final int BYTES_PER_BYTE = 3;

  private WorkbookTable() {}

  public static TableSource open(File file) throws IOException {
    ReadingOptions options = new ReadingOptions(checkArchive(file), true);
    ReadableWorkbook book = FileFaults.guarded("Excel", () -> new ReadableWorkbook(file, options));
    try {
      return openBestSheet(book);
    } catch (IOException | RuntimeException e) {
      book.close();
      throw e;
    }
  }

  /**
   * Unpacks the XML once before the library does, which checks neither sizes nor checksums. Returns
   * whether the workbook has number formats.
   */
  private static boolean checkArchive(File file) throws IOException {
    try (ZipArchive zip = ZipArchive.open(file)) {
      List<ZipEntry> parts = zip.parts();
      parts.removeIf(part -> !part.getName().matches("(?i).*\\.(xml|rels)"));
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i)xl/workbook\\d*\\.xml"))) {
        throw new InputException(
            "This is a zip archive, or a spreadsheet that is not .xlsx. Unpack it, or save the"
                + " table in it as .xlsx or CSV.");
      }
      double held = 0;
      for (ZipEntry part : parts) {
        // Sheets are read row by row, so only one that expands beyond belief counts in full.
        boolean expands = part.getSize() / GREATEST_EXPANSION > part.getCompressedSize();
        held +=
            expands || part.getName().matches("(?i).*sharedStrings.*")
                ? (double) part.getSize()
                : 0;
      }
      Memory.require(BYTES_PER_BYTE * held, "Unpacking the workbook", "Save the sheet as CSV");
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry part : parts) {
        try (InputStream stream = zip.open(part)) {
          for (int count = 0; count >= 0; ) {
            count = stream.read(buffer);
          }
        }
      }
      return parts.stream().anyMatch(part -> part.getName().equalsIgnoreCase("xl/styles.xml"));
    }
  }

  private static TableSource openBestSheet(ReadableWorkbook book) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    Sheet chosen = null;
    for (Sheet sheet : book.getSheets().collect(Collectors.toList())) {
      List<Row> first =
          sheet.getVisibility() == SheetVisibility.VISIBLE
              ? firstRows(sheet)
              : Collections.emptyList();
      if (first.stream().anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
        sheets.add(sheet);
        chosen = chosen == null && hasAxes(first) ? sheet : chosen;
      }
    }
    if (sheets.isEmpty()) {
      throw new NoTableException("The workbook has no visible sheet with anything in it.");
    }
    Sheet sheet = chosen == null ? sheets.get(0) : chosen;
    Iterator<Row> rows = FileFaults.guarded("Excel", () -> sheet.openStream().iterator());
    TableSource table = TextTable.open(new SheetText(rows, book));
    sheets.remove(sheet);
    if (!sheets.isEmpty()) {
      List<String> others =
          sheets.stream()
              .map(other -> String.valueOf(other.getName()))
              .collect(Collectors.toList());
      table
          .header()
          .facts
          .note(
              "Took the sheet "
                  + Wording.quote(String.valueOf(sheet.getName()))
                  + ". The workbook also has "
                  + ArrayTable.listed(others)
                  + ". To read one of those, move it to the front.");
    }
    return table;
  }

  private static List<Row> firstRows(Sheet sheet) throws IOException {
    return FileFaults.guarded(
        "Excel",
        () -> {
          try (Stream<Row> rows = sheet.openStream()) {
            return rows.limit(SheetText.LEADING_ROWS)
                .peek(row -> SheetText.requireInSheet(row, 0))
                .collect(Collectors.toList());
          }
        });
  }

  private static boolean hasAxes(List<Row> firstRows) throws IOException {
    try (TableSource table = TextTable.open(new SheetText(firstRows.iterator(), () -> {}))) {
      return !AxisFinder.offers(table.header().headings).isEmpty();
    } catch (InputException notATable) {
      return false;
    }
  }
}
