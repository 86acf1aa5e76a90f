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

  /** The value of a key that has its column found from the header. */
  public static final String AUTO = "auto";

  private final List<String> coordinates;
  private final UnitSetting unit;
  private final String frame;

  // These are set only on a fresh copy, before it is returned.
  private List<String> extras = Collections.emptyList();
  private String where = "";
  private List<String> precision = Collections.emptyList();
  private String trace = "";
  private boolean photons;
  private boolean channel;
  private boolean everyColumn;

  /**
   * Takes the text of the keys of the same names; empty text leaves the choice to the reader.
   *
   * @throws InputException if a value is wrong whatever the table
   */
  public PointRequest(String columns, String unit, String frame) {
    this(split(columns), new UnitSetting(unit), frame.trim());
    if (coordinates.size() == 1 || !isOneForEachAxis(coordinates)) {
      throw new InputException(
          "columns must be two or three names or numbers, such as x,y or 2,3,4, not \""
              + columns
              + "\".");
    }
  }

  private PointRequest(List<String> coordinates, UnitSetting unit, String frame) {
    this.coordinates = coordinates;
    this.unit = unit;
    this.frame = frame;
  }

  private PointRequest copy() {
    PointRequest copy = new PointRequest(coordinates, unit, frame);
    copy.extras = extras;
    copy.where = where;
    copy.precision = precision;
    copy.trace = trace;
    copy.photons = photons;
    copy.channel = channel;
    copy.everyColumn = everyColumn;
    return copy;
  }

  private static List<String> split(String list) {
    List<String> names = new ArrayList<>();
    if (!list.trim().isEmpty()) {
      for (String name : list.split(",", -1)) {
        names.add(name.trim());
      }
    }
    return Collections.unmodifiableList(names);
  }

  private static boolean isOneForEachAxis(List<String> names) {
    return names.size() <= PointTable.AXES.size() && !names.contains("");
  }

  /** Also reads these columns, for {@link PointTable#column}. Empty names are passed over. */
  public PointRequest with(String... columns) {
    List<String> names = new ArrayList<>(Arrays.asList(columns));
    names.removeAll(Collections.singleton(""));
    PointRequest copy = copy();
    copy.extras = Collections.unmodifiableList(names);
    return copy;
  }

  /** Keeps only the rows that meet a condition. Empty text keeps all. */
  public PointRequest where(String condition) {
    PointRequest copy = copy();
    copy.where = condition.trim();
    return copy;
  }

  /**
   * Also reads {@link PointTable#precision}.
   *
   * @param setting empty or "none"; "auto"; or columns and numbers, such as "10nm": one for all
   *     axes, one for each, or in 3D a lateral and an axial one. As a bare number is a precision, a
   *     column's number is written as in "#8".
   * @throws InputException if the setting is wrong whatever the table
   */
  public PointRequest withPrecision(String setting) {
    PointRequest copy = copy();
    copy.precision = split(setting.trim().equalsIgnoreCase(NONE) ? "" : setting);
    boolean valid = isOneForEachAxis(copy.precision);
    for (String entry : copy.precision) {
      Quantity fixed = Quantity.parse(entry);
      valid &= fixed == null || (fixed.number > 0 && Double.isFinite(fixed.number));
    }
    if (!valid) {
      throw new InputException(
          "precision must be none, auto, a column, a number above 0 such as 10nm, or one of those"
              + " for each axis, not \""
              + setting
              + "\".");
    }
    return copy;
  }

  /**
   * Also reads {@link PointTable#traces}: from a column, "auto" for any that is found, or "none".
   */
  public PointRequest withTrace(String column) {
    PointRequest copy = copy();
    copy.trace = column.trim().equalsIgnoreCase(NONE) ? "" : column.trim();
    return copy;
  }

  /** Also reads {@link PointTable#photons}, if the table counts them. */
  public PointRequest withPhotons() {
    PointRequest copy = copy();
    copy.photons = true;
    return copy;
  }

  /** Also reads the channel, and perhaps every other column, for {@link PointTable#toTable}. */
  public PointRequest forExport(boolean others) {
    PointRequest copy = copy();
    copy.channel = true;
    copy.everyColumn = others;
    return copy;
  }

  /** A request for these coordinates of every row and nothing else, with the same unit setting. */
  public PointRequest only(List<String> columns) {
    return new PointRequest(columns, unit, NONE);
  }

  public List<String> coordinates() {
    return coordinates;
  }

  public UnitSetting unit() {
    return unit;
  }

  public String frame() {
    return frame;
  }

  public List<String> extras() {
    return extras;
  }

  public String condition() {
    return where;
  }

  /** The entries of the precision setting; none if no precision is wanted. */
  public List<String> precision() {
    return precision;
  }

  public String trace() {
    return trace;
  }

  public boolean wantsPhotons() {
    return photons;
  }

  public boolean wantsChannel() {
    return channel;
  }

  public boolean wantsEveryColumn() {
    return everyColumn;
  }
}
