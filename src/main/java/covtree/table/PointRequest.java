package covtree.table;

import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** What to read from a table. Columns are named by heading or by number from 1. Immutable. */
public final class PointRequest {
  /** The value of a key that turns a column off. */
  public static final String NONE = "none";

  public final List<String> coordinates;
  public final UnitSetting unit;
  public final String frame;
  public final List<String> extras;
  public final boolean channel;
  public final boolean everyColumn;

  /**
   * Takes the text of the keys of the same names; empty text leaves the choice to the reader.
   *
   * @throws InputException if a value is wrong whatever the table
   */
  public PointRequest(String columns, String unit, String frame) {
    this(
        split(columns), new UnitSetting(unit), frame.trim(), Collections.emptyList(), false, false);
  }

  private PointRequest(
      List<String> coordinates,
      UnitSetting unit,
      String frame,
      List<String> extras,
      boolean channel,
      boolean everyColumn) {
    this.coordinates = coordinates;
    this.unit = unit;
    this.frame = frame;
    this.extras = extras;
    this.channel = channel;
    this.everyColumn = everyColumn;
  }

  private static List<String> split(String columns) {
    List<String> names = new ArrayList<>();
    if (!columns.trim().isEmpty()) {
      for (String name : columns.split(",", -1)) {
        names.add(name.trim());
      }
      if (names.size() < 2 || names.size() > PointTable.AXES.size() || names.contains("")) {
        throw new InputException(
            "columns must be two or three names or numbers, such as x,y or 2,3,4, not \""
                + columns
                + "\".");
      }
    }
    return names;
  }

  /** Also reads these columns, for {@link PointTable#column}. Empty names are passed over. */
  public PointRequest with(String... columns) {
    List<String> names = new ArrayList<>(Arrays.asList(columns));
    names.removeAll(Collections.singleton(""));
    return new PointRequest(coordinates, unit, frame, names, channel, everyColumn);
  }

  /** Also reads the channel, and perhaps every other column, for {@link PointTable#toTable}. */
  public PointRequest forExport(boolean others) {
    return new PointRequest(coordinates, unit, frame, extras, true, others);
  }

  /** A request for these coordinates and nothing else, with the same unit setting. */
  public PointRequest only(List<String> columns) {
    return new PointRequest(columns, unit, NONE, Collections.emptyList(), false, false);
  }
}
