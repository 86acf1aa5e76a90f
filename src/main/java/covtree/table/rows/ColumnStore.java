package covtree.table.rows;

import covtree.table.ColumnValues;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cells of one column other than a coordinate, for the rows that are kept. */
final class ColumnStore {
  /** Labels such as gene names repeat, so equal texts share one string, up to this many. */
  private static final int MOST_SHARED_TEXTS = 1 << 15;

  private static final int BYTES_PER_STRING = 48;

  final NumberList numbers = new NumberList();

  private final Map<String, String> sharedTexts = new HashMap<>();

  /** Reaches as far as the last cell that has text. */
  private final ArrayList<@Nullable String> texts = new ArrayList<>();

  private long stringBytes;

  /** Appends a slot's cells in the first {@code count} of the listed rows. */
  void add(RowBlock block, int slot, int[] rows, int count) {
    int start = (int) numbers.size();
    double[] cells = block.numbers(slot);
    for (int i = 0; i < count; i++) {
      numbers.add(cells[rows[i]]);
    }
    for (int i = 0; i < count && block.hasText(slot); i++) {
      String text = block.text(slot, rows[i]);
      if (text != null) {
        while (texts.size() < start + i) {
          texts.add(null);
        }
        texts.add(shared(text));
      }
    }
  }

  private String shared(String text) {
    String known = sharedTexts.get(text);
    if (known != null) {
      return known;
    }
    stringBytes += BYTES_PER_STRING + 2L * text.length();
    if (sharedTexts.size() < MOST_SHARED_TEXTS) {
      sharedTexts.put(text, text);
    }
    return text;
  }

  /** The memory that the texts take. */
  long textBytes() {
    return stringBytes + (long) Double.BYTES * texts.size();
  }

  /** Takes the cells out, but for those of some rows, which empties the store. */
  ColumnValues take(String name, BitSet dropped) {
    double[] kept = numbers.take(1, 1, dropped);
    @Nullable String[] keptTexts = texts.isEmpty() ? null : new String[kept.length];
    for (int row = 0, point = 0; keptTexts != null && row < texts.size(); row++) {
      if (!dropped.get(row)) {
        keptTexts[point++] = texts.get(row);
      }
    }
    texts.clear();
    texts.trimToSize();
    return new ColumnValues(name, kept, keptTexts);
  }
}
