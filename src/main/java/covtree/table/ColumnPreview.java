package covtree.table;

import java.util.Collections;
import java.util.List;

/** What the start of a table shows: its columns, and the ones that would be taken. */
public final class ColumnPreview {
  private final List<String> names;
  private final List<String> coordinates;
  private final String unit;
  private final String summary;
  private final FoundColumns found;

  public ColumnPreview(
      List<String> names,
      List<String> coordinates,
      String unit,
      String summary,
      FoundColumns found) {
    this.unit = unit;
    this.names = Collections.unmodifiableList(names);
    this.coordinates = Collections.unmodifiableList(coordinates);
    this.summary = summary;
    this.found = found;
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

  /** The columns that {@code precision=auto} would take, each once; none if it would find none. */
  public List<String> precisionColumns() {
    return Collections.unmodifiableList(found.precision);
  }

  public boolean hasPrecision() {
    return !found.precision.isEmpty();
  }

  /** The column that names traces, or empty text. */
  public String traceColumn() {
    return found.trace;
  }

  /** The column that names channels, or empty text. */
  public String channelColumn() {
    return found.channel;
  }

  /** The unit of x in the table itself, whatever the settings: "pixel", another, or empty text. */
  public String ownUnit() {
    return found.ownUnit;
  }

  /** Whether the coordinates are, or may be, in pixels whose size the file does not give. */
  public boolean needsPixelSize() {
    return found.needsPixelSize;
  }

  public SkyFrame skyFrame() {
    return found.skyFrame;
  }
}
