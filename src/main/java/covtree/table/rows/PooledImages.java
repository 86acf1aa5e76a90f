package covtree.table.rows;

import covtree.table.ShortestDecimal;
import covtree.table.Wording;
import covtree.table.columns.TableHeader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Learns whether the rows that are kept come from several images or fields of view. */
final class PooledImages {
  private static final int MOST_COUNTED = 1000;
  private static final int NAMES_SHOWN = 5;

  private final TableHeader header;
  private final int column;
  private final Set<String> names = new LinkedHashSet<>();

  /** ImageJ's Label is the image's title, then perhaps a colon and an ROI or a slice. */
  private final boolean labels;

  PooledImages(TableHeader header, int column) {
    this.header = header;
    this.column = column;
    labels = header.headings.get(column).key().equals("label");
  }

  /** Looks at the first {@code count} of the listed rows. */
  void add(RowBlock block, int[] rows, int count) {
    int slot = block.slot(column);
    double[] numbers = block.numbers(slot);
    for (int i = 0; i < count && names.size() <= MOST_COUNTED; i++) {
      String text = block.text(slot, rows[i]);
      if (text != null && !text.isEmpty()) {
        names.add(labels && text.indexOf(':') > 0 ? text.substring(0, text.indexOf(':')) : text);
      } else if (Double.isFinite(numbers[rows[i]])
          && (i == 0 || numbers[rows[i]] != numbers[rows[i - 1]])) {
        names.add(ShortestDecimal.toString(numbers[rows[i]]));
      }
    }
  }

  void describe(List<String> notes) {
    if (names.size() < 2) {
      return;
    }
    boolean numbered = header.samples[column].isNumeric();
    List<String> shown = new ArrayList<>();
    names.stream()
        .limit(NAMES_SHOWN)
        .forEach(name -> shown.add(numbered ? name : Wording.quote(name)));
    String reference = header.reference(column);
    notes.add(
        "The table pools "
            + (names.size() > MOST_COUNTED
                ? "over " + MOST_COUNTED
                : Integer.toString(names.size()))
            + " images or fields, whose points are taken together: "
            + header.mention(column)
            + " is "
            + String.join(", ", shown)
            + (names.size() > NAMES_SHOWN ? " and more" : "")
            + ". To take one, use where="
            + reference
            + (labels ? " contains " : " == ")
            + shown.get(0)
            + ".");
  }
}
