package covtree.table.columns;

import covtree.table.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a file says about its table beside the cells. A reader fills in what it knows. The rest is
 * found from the headings, as for any other table.
 */
public final class TableFacts {
  private final Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);
  private final Map<String, String> keywords = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> columnKeywords = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private double[] pixelSize = {};
  private String pixelUnit = "";

  /** Says what a column stands for. It is passed over if the table has no such column. */
  public TableFacts role(ColumnRole role, String column) {
    roles.put(role, column);
    return this;
  }

  /** Gives the size of a camera pixel. It is passed over unless both sides are above 0. */
  public TableFacts pixelSize(double x, double y, String unit) {
    if (x > 0 && y > 0 && Double.isFinite(x * y)) {
      pixelSize = new double[] {x, y};
      pixelUnit = Units.symbol(unit);
    }
    return this;
  }

  /** Adds a keyword of the whole table, such as FITS's RADESYS. */
  public TableFacts keyword(String name, String value) {
    keywords.put(name, value);
    return this;
  }

  /** Adds a keyword of one column, such as FITS's TCRVL without the column's number. */
  public TableFacts columnKeyword(String column, String name, String value) {
    columnKeywords.computeIfAbsent(column, key -> new LinkedHashMap<>()).put(name, value);
    return this;
  }

  /** Adds a sentence for the user, such as which sheet was read. */
  public TableFacts note(String sentence) {
    notes.add(sentence);
    return this;
  }

  /** The name of the column in a role; empty if the file does not say. */
  String column(ColumnRole role) {
    return roles.getOrDefault(role, "");
  }

  public boolean hasPixelSize() {
    return pixelSize.length > 0;
  }

  /** A camera pixel's side along x (0) or y (1), in {@link #pixelUnit}. */
  public double pixelSide(int axis) {
    return pixelSize[axis];
  }

  public String pixelUnit() {
    return pixelUnit;
  }

  public Map<String, String> keywords() {
    return Collections.unmodifiableMap(keywords);
  }

  Map<String, String> keywordsOf(String column) {
    return Collections.unmodifiableMap(columnKeywords.getOrDefault(column, Collections.emptyMap()));
  }

  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }
}
