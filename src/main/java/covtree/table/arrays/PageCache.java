package covtree.table.arrays;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The pieces of a file that were last read, so that neighboring columns read each only once. */
public final class PageCache {
  /** Reads the piece with a number. */
  public interface Loader {
    byte[] load(long page) throws IOException;
  }

  /** Derived: it holds the {@link ArrayTable#ROWS_PER_PASS} of records up to 8 kB long. */
  private static final int MOST_BYTES = 1 << 22;

  private final Map<Long, byte[]> pages = new LinkedHashMap<>(16, 0.75f, true);
  private final Loader loader;
  private long bytes;

  public PageCache(Loader loader) {
    this.loader = loader;
  }

  public byte[] get(long page) throws IOException {
    byte[] found = pages.get(page);
    if (found == null) {
      for (Iterator<byte[]> oldest = pages.values().iterator(); bytes > MOST_BYTES; ) {
        bytes -= oldest.next().length;
        oldest.remove();
      }
      found = loader.load(page);
      pages.put(page, found);
      bytes += found.length;
    }
    return found;
  }
}
