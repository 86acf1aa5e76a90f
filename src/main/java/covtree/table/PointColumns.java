package covtree.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What was read beside the coordinates: columns with a cell for every point, and the header. */
public final class PointColumns {
  /** The columns that were asked for, by the text that they were asked for with. */
  public final Map<String, ColumnValues> asked = new HashMap<>();

  /** The columns of {@link PointTable#toTable}, by their headings there and in their order. */
  public final Map<String, ColumnValues> exported = new LinkedHashMap<>();

  public double @Nullable [] frames;
  public @Nullable Precision precision;
  public @Nullable ColumnValues traces;
  public @Nullable ColumnValues photons;

  /** The file's keywords, and those of each coordinate's column. */
  public Map<String, String> keywords = Collections.emptyMap();

  public final List<Map<String, String>> axisKeywords = new ArrayList<>();

  /** What each coordinate was multiplied by, to bring it into the points' unit. */
  public double[] axisScales = {};

  /** The heading of the channel column, whether it was read or not; empty if there is none. */
  public String channel = "";

  /** All the table's headings, some perhaps empty. */
  public List<String> headings = Collections.emptyList();
}
