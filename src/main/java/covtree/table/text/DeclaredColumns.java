package covtree.table.text;

import covtree.table.PointTable;
import covtree.table.Table;
import covtree.table.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Column names that comments declare in place of a header row. */
final class DeclaredColumns {
  private static final Pattern XML_START = Pattern.compile("(?i)<localizations");

  final List<String> names = new ArrayList<>();

  /** The index of the last line of the declaration. */
  int lastLine = -1;

  /** Whether rows go on past the named columns, as a track's row lists its localizations. */
  boolean openEnded;

  private DeclaredColumns() {}

  /** Finds rapidSTORM's line of XML, or a numbered list such as Source Extractor writes. */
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
      if (line.hashed && readNumbered(line.text)) {
        lastLine = i;
      }
    }
    if (names.size() != start.width) {
      names.clear();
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

  private boolean readNumbered(String comment) {
    String[] words = comment.substring(1).trim().split("\\s+", -1);
    if (words.length < 2 || !words[0].equals(Integer.toString(names.size() + 1))) {
      return false;
    }
    String last = words[words.length - 1];
    names.add(words.length > 2 && last.startsWith("[") ? words[1] + " " + last : words[1]);
    return true;
  }
}
