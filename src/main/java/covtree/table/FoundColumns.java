package covtree.table;

import java.util.Collections;
import java.util.List;

/**
 * What a table's header offers, whether it was asked for or not. Columns are given as text that the
 * keys accept, and are empty where there is none.
 */
public final class FoundColumns {
  public List<String> precision = Collections.emptyList();
  public String trace = "";
  public String channel = "";
  public String ownUnit = "";
  public boolean needsPixelSize;
  public SkyFrame skyFrame = SkyFrame.NONE;
}
