package covtree.table.layouts;

import covtree.table.Units;
import covtree.table.Wording;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.NoTableException;
import covtree.table.columns.AxisFinder;
import covtree.table.columns.Heading;
import covtree.table.rows.ColumnarTable;
import covtree.task.InputException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An event list or a catalog in a FITS file. nom-tam-fits parses the headers. The rows are read
 * here, a page at a time, because it would load whole columns of a size that it takes on trust.
 */
public final class FitsTable {
  public static final String SIGNATURE = "SIMPLE  =";

  private static final Pattern COLUMN_KEYWORD = Pattern.compile("([A-Z]+)([1-9]\\d{0,2})");

  /** Bounds the search of a file that is mostly images. Chosen, not tuned. */
  private static final int MOST_UNITS = 2000;

  private FitsTable() {}

  public static ColumnarTable open(File file) throws IOException {
    return FileBytes.open(file, bytes -> read(bytes).finish(bytes));
  }

  /** The tables, by what to call them in a note. */
  private static Map<String, FitsTableHeader> tables(FileBytes bytes) throws IOException {
    Map<String, FitsTableHeader> tables = new LinkedHashMap<>();
    long start = 0;
    for (int unit = 0; unit < MOST_UNITS && (unit == 0 || isExtension(bytes, start)); unit++) {
      FitsTableHeader header = FitsTableHeader.read(bytes, start);
      start = header.nextStart(bytes);
      if (header.isTable()) {
        String name = header.text("EXTNAME");
        tables.put(
            name.isEmpty() || tables.containsKey(name)
                ? (name + " extension " + unit).trim()
                : name,
            header);
      }
    }
    return tables;
  }

  /** A file that ends within the word has been cut there. */
  private static boolean isExtension(FileBytes bytes, long start) throws IOException {
    return start < bytes.length() && "XTENSION".startsWith(bytes.text(start, "XTENSION".length()));
  }

  private static boolean hasAxes(FitsTableHeader header) {
    List<Heading> headings = new ArrayList<>();
    for (int column = 1; header.keywords.containsKey("TFORM" + column); column++) {
      headings.add(Heading.of(header.text("TTYPE" + column)));
    }
    return !AxisFinder.offers(headings).isEmpty();
  }

  private static ArrayTable read(FileBytes bytes) throws IOException {
    Map<String, FitsTableHeader> tables = tables(bytes);
    if (tables.isEmpty()) {
      throw new NoTableException(
          "This FITS file holds no table. To draw points from an image, use the sample command.");
    }
    // Of equals, the first is taken.
    Map.Entry<String, FitsTableHeader> chosen =
        Collections.max(
            tables.entrySet(),
            Comparator.comparing(
                    (Map.Entry<String, FitsTableHeader> entry) -> entry.getKey().equals("EVENTS"))
                .thenComparing(entry -> hasAxes(entry.getValue())));
    ArrayTable table = table(bytes, chosen.getValue());
    List<String> others = new ArrayList<>();
    tables.forEach(
        (name, header) -> {
          if (!name.equals(chosen.getKey()) && (hasAxes(header) || !hasAxes(chosen.getValue()))) {
            others.add(name);
          }
        });
    if (!others.isEmpty()) {
      table
          .facts()
          .note(
              "Took the table "
                  + Wording.quote(chosen.getKey())
                  + ". The file also holds "
                  + ArrayTable.listed(others)
                  + ". To read one of those, save it in a file of its own.");
    }
    return table;
  }

  private static ArrayTable table(FileBytes bytes, FitsTableHeader header) throws IOException {
    if (header.text("ZTABLE").equals("T")) {
      throw new InputException("The FITS table is compressed by fpack. Unpack it with funpack.");
    }
    List<FitsColumn> columns = FitsColumn.allOf(header);
    int rows = header.count("NAXIS2");
    bytes.require((double) header.dataStart + (double) rows * header.count("NAXIS1"));
    if (header.count("NAXIS1") == 0) {
      throw FileFaults.damaged("its rows have no length");
    }
    // IDL saves a struct of arrays as one row, whose cells are the real columns.
    FitsColumn x = named(columns, "x|ra");
    boolean oneRow = rows == 1 && x != null && x.repeat > 1;
    ArrayTable table = new ArrayTable(oneRow && x != null ? x.repeat : rows);
    for (FitsColumn column : columns) {
      // The world coordinates of a column count its values as pixels, whatever TUNIT calls them.
      String unit = header.text("TUNIT" + column.number);
      boolean counted = !header.text("TCDLT" + column.number).isEmpty() && !Units.isKnown(unit);
      table.addArray(column.name, counted ? Units.PIXEL : unit, column.in(bytes, header));
      table.facts().columnKeyword(column.name, "COLUMN", Integer.toString(column.number));
    }
    header.keywords.forEach(
        (keyword, value) -> {
          table.facts().keyword(keyword, value);
          Matcher parts = COLUMN_KEYWORD.matcher(keyword);
          int number = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
          if (number > 0 && number <= columns.size()) {
            table.facts().columnKeyword(columns.get(number - 1).name, parts.group(1), value);
          }
        });
    nameAxes(table, columns, header);
    return table;
  }

  /**
   * An event list has positions on the chip, the detector and the sky. A catalog's z beside its sky
   * pixels would be a redshift.
   */
  private static void nameAxes(ArrayTable table, List<FitsColumn> columns, FitsTableHeader header) {
    FitsColumn x = named(columns, "x");
    FitsColumn y = named(columns, "y");
    if (x != null && y != null && !header.text("TCTYP" + x.number).isEmpty()) {
      table.setAxes(x.name, y.name);
    }
  }

  private static @Nullable FitsColumn named(List<FitsColumn> columns, String pattern) {
    return columns.stream()
        .filter(column -> column.name.matches("(?i)" + pattern))
        .findFirst()
        .orElse(null);
  }
}
