package covtree.table.text;

import covtree.table.PointTable;
import covtree.table.Table;
import covtree.table.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Column names that comments declare, or that a program always writes, in place of a header row.
 */
final class DeclaredColumns {
  private static final Pattern XML_START = Pattern.compile("(?i)<localizations");

  private static final List<String> VISIUM =
      Arrays.asList(
          "barcode",
          "in_tissue",
          "array_row",
          "array_col",
          "pxl_row_in_fullres",
          "pxl_col_in_fullres");

  final List<String> names = new ArrayList<>();

  /** The index of the last line of the declaration. */
  int lastLine = -1;

  /** Whether rows go on past the named columns, as a track's row lists its localizations. */
  boolean openEnded;

  private DeclaredColumns() {}

  /**
   * Finds rapidSTORM's line of XML, or a numbered list such as Source Extractor writes, or the rows
   * of Visium.
   */
  static DeclaredColumns find(LeadingLines start) {
    DeclaredColumns declared = new DeclaredColumns();
    declared.search(start);
    return declared;
  }

  private void search(LeadingLines start) {
    for (int i = 0; i < start.lines.size() && !start.isData(start.lines.get(i)); i++) {
      SampledLine line = start.lines.get(i);
      if (XML_START.matcher(line.text).find()) {
        readXml(line.text);
        lastLine = i;
        return;
      }
      if (line.hashed && readNumbered(line.text, start.width)) {
        lastLine = i;
      }
    }
    if (names.size() > 1
        && names.stream().allMatch(name -> name.matches("[A-Z][A-Z\\d_]+( .*)?"))) {
      repeatLastName(start.width);
    }
    if (names.size() != start.width) {
      names.clear();
      nameVisiumColumns(start);
    }
  }

  /** Space Ranger 1 wrote its list of positions with no header. Each row starts with a barcode. */
  private void nameVisiumColumns(LeadingLines start) {
    SampledLine first = start.lines.get(0);
    if (start.width == VISIUM.size()
        && first.numbers == VISIUM.size() - 1
        && first.cell(0).matches("[ACGT]{16}-\\d+")) {
      names.addAll(VISIUM);
      lastLine = -1;
    }
  }

  /** Source Extractor lists a vector, such as magnitudes in several apertures, only once. */
  private void repeatLastName(int columns) {
    String[] nameAndUnit = names.get(names.size() - 1).split(" ", 2);
    for (int i = 1; names.size() < columns; i++) {
      names.add(nameAndUnit[0] + "_" + i + (nameAndUnit.length > 1 ? " " + nameAndUnit[1] : ""));
    }
  }

  private void readXml(String xml) {
    names.clear();
    String[] levels = XML_START.split(xml, -1);
    openEnded = levels.length > 2;
    String[] fields = levels[1].split("(?i)<field", -1);
    for (int i = 1; i < fields.length; i++) {
      // An identifier such as Position-1-0-uncertainty ends with a row and a column.
      String name = attribute(fields[i], "identifier");
      for (int axis = 0; axis < PointTable.AXES.size(); axis++) {
        name =
            name.replaceFirst(
                "(?i)^Position-" + axis + "(-0)?", "Position " + PointTable.AXES.get(axis));
      }
      String unit = Units.symbol(attribute(fields[i], "unit"));
      names.add(Table.heading(name.replace("-0-0", ""), Units.isKnown(unit) ? unit : ""));
    }
  }

  /** Allows for the quotes that a spreadsheet or a script has doubled or escaped. */
  private static String attribute(String element, String name) {
    Matcher value =
        Pattern.compile("(?i)" + name + "=\\\\?\"{1,2}([^\"\\\\<>=]*)\\\\?\"").matcher(element);
    return value.find() ? value.group(1) : "";
  }

  private boolean readNumbered(String comment, int columns) {
    String[] words = comment.substring(1).replace('\u00A0', ' ').trim().split("\\s+", -1);
    int number = words.length > 1 && words[0].matches("\\d{1,5}") ? Integer.parseInt(words[0]) : 0;
    boolean afterVector =
        !names.isEmpty()
            && number > names.size() + 1
            && number <= columns
            && words[1].matches("[A-Z][A-Z\\d_]+");
    if (afterVector) {
      repeatLastName(number - 1);
    }
    if (number != names.size() + 1) {
      return false;
    }
    String last = words[words.length - 1];
    names.add(words.length > 2 && last.startsWith("[") ? words[1] + " " + last : words[1]);
    return true;
  }
}
