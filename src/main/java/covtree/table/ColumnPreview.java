package covtree.table;

import java.util.Collections;
import java.util.List;

/** What the start of a table shows: its columns, and the ones that would be taken. */
public final class ColumnPreview {
  private final List<String> names;
  private final List<String> coordinates;
  private final String unit;
  private final String summary;

  public ColumnPreview(List<String> names, List<String> coordinates, String unit, String summary) {
    this.unit = unit;
    this.names = Collections.unmodifiableList(names);
    this.coordinates = Collections.unmodifiableList(coordinates);
    this.summary = summary;
  }

  /** Every column, as text that the keys which name a column accept. */
  public List<String> names() {
    return names;
  }

  /** The names of x, y and perhaps z; none if the user has to choose. */
  public List<String> coordinates() {
    return coordinates;
  }

  /** The unit that the points would be in, or empty text if it is not known. */
  public String unit() {
    return unit;
  }

  /** A sentence on the columns that would be taken, or on why none would. */
  public String summary() {
    return summary;
  }
}
