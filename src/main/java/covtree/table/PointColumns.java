package covtree.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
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

  /** Whether longitudes and latitudes were projected, as the columns' keywords then describe. */
  boolean projected;

  /** What each coordinate was multiplied by, to bring it into the points' unit. */
  public double[] axisScales = {};

  /** The heading of the channel column, whether it was read or not; empty if there is none. */
  public String channel = "";

  /** All the table's headings, some perhaps empty. */
  public List<String> headings = Collections.emptyList();

  /** The same header, with each column passed through a function, and the frames left to set. */
  PointColumns map(UnaryOperator<ColumnValues> cells) {
    PointColumns mapped = new PointColumns();
    asked.forEach((text, values) -> mapped.asked.put(text, cells.apply(values)));
    exported.forEach((name, values) -> mapped.exported.put(name, cells.apply(values)));
    mapped.keywords = keywords;
    mapped.axisKeywords.addAll(axisKeywords);
    mapped.axisScales = axisScales;
    mapped.projected = projected;
    mapped.channel = channel;
    mapped.headings = headings;
    return mapped;
  }
}
