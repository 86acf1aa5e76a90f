package covtree.table;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns that were read beside the coordinates, each with a cell for every point. */
public final class PointColumns {
  /** The columns that were asked for, by the text that they were asked for with. */
  public final Map<String, Values> asked = new HashMap<>();

  /** The columns of {@link PointTable#toTable}, by their headings there and in their order. */
  public final Map<String, Values> exported = new LinkedHashMap<>();

  public double @Nullable [] frames;

  /** The heading of the channel column, whether it was read or not; empty if there is none. */
  public String channel = "";

  /** All the table's headings, some perhaps empty. */
  public List<String> headings = Collections.emptyList();
}
