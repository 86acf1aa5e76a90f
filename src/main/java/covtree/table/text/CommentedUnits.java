package covtree.table.text;

import covtree.table.NumberParser;
import covtree.table.PointTable;
import covtree.table.Units;
import covtree.table.columns.TableFacts;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Units that a file declares in the comments above its header: those of ECSV and of DECODE. */
final class CommentedUnits {
  private static final Pattern ECSV_COLUMNS = Pattern.compile("(?ms)^datatype:(.*?)(?:^\\w|\\z)");
  private static final Pattern ECSV_ENTRY = Pattern.compile("(?m)^- ");
  private static final Pattern XY_UNIT = Pattern.compile("xy_unit\\W{1,6}([a-z]+)");
  private static final Pattern PIXEL_SIZE =
      Pattern.compile("px_size\\W{1,6}?\\[ *([\\d.eE+]+) *[,;] *([\\d.eE+]+)");

  private CommentedUnits() {}

  /**
   * Each column's unit, empty where the comments give none. A camera's pixel size goes to the
   * facts.
   *
   * @param above the lines above the first row
   */
  static List<String> of(List<SampledLine> above, List<String> names, TableFacts facts) {
    StringBuilder joined = new StringBuilder();
    for (SampledLine line : above) {
      if (line.hashed) {
        joined.append(line.text.replaceFirst("^# ?", "")).append('\n');
      }
    }
    String comments = joined.toString();
    Map<String, String> units =
        comments.startsWith("%ECSV") ? ecsv(comments) : decode(comments, facts);
    return names.stream()
        .map(
            name -> units.getOrDefault(name, units.getOrDefault(name.toLowerCase(Locale.ROOT), "")))
        .collect(Collectors.toList());
  }

  /** ECSV lists its columns in YAML: each on a line, as in {name: x, unit: um}, or on several. */
  private static Map<String, String> ecsv(String comments) {
    Map<String, String> units = new HashMap<>();
    Matcher columns = ECSV_COLUMNS.matcher(comments);
    if (columns.find()) {
      for (String entry : ECSV_ENTRY.split(columns.group(1), -1)) {
        units.put(yamlValue(entry, "name"), yamlValue(entry, "unit"));
      }
    }
    return units;
  }

  /** ECSV writes the name and the unit before any description, whose words are not keys. */
  private static String yamlValue(String entry, String key) {
    Matcher value =
        Pattern.compile("(?:^|[{,\\n])\\s*" + key + ":\\s+(?:'([^']*)'|\"([^\"]*)\"|([^,}\\n]*))")
            .matcher(entry);
    int description = entry.indexOf("description:");
    boolean found = value.find() && (description < 0 || value.start() < description);
    for (int group = 1; found && group <= value.groupCount(); group++) {
      if (value.group(group) != null) {
        return value.group(group).trim();
      }
    }
    return "";
  }

  /** DECODE gives the unit of x and y in a line of JSON. Its z and its pixel size are always nm. */
  private static Map<String, String> decode(String comments, TableFacts facts) {
    Map<String, String> units = new HashMap<>();
    Matcher unit = XY_UNIT.matcher(comments);
    if (unit.find() && Units.isKnown(unit.group(1))) {
      for (String axis : PointTable.AXES) {
        units.put(axis, axis.equals("z") ? "nm" : unit.group(1));
        units.put(axis + "_sig", axis.equals("z") ? "nm" : unit.group(1));
      }
      Matcher size = PIXEL_SIZE.matcher(comments);
      if (size.find()) {
        facts.pixelSize(
            NumberParser.parse(size.group(1), NumberParser.NO_MARK),
            NumberParser.parse(size.group(2), NumberParser.NO_MARK),
            "nm");
      }
    }
    return units;
  }
}
