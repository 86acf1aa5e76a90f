package covtree.table.filter;

import covtree.table.ShortestDecimal;
import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.TableHeader;
import covtree.table.rows.RowBlock;
import covtree.table.rows.RowFilter;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A condition applied to one table. It also gathers what is needed to explain its result. */
public final class BoundCondition implements RowFilter {
  private static final int VALUES_SHOWN = 6;

  /** What one of the condition's columns has held, in all the rows. */
  private static final class Seen {
    final Set<String> texts = new LinkedHashSet<>();
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    long withoutNumber;

    void add(double number, @Nullable String text) {
      if (!Double.isNaN(number)) {
        lowest = Math.min(lowest, number);
        highest = Math.max(highest, number);
        return;
      }
      withoutNumber++;
      if (text != null && texts.size() <= VALUES_SHOWN) {
        texts.add(text);
      }
    }

    String describe() {
      List<String> parts = new ArrayList<>();
      if (lowest <= highest) {
        parts.add(
            "numbers from "
                + ShortestDecimal.toString(lowest)
                + " to "
                + ShortestDecimal.toString(highest));
      }
      texts.stream().limit(VALUES_SHOWN).forEach(text -> parts.add(Wording.quote(text)));
      return parts.isEmpty()
          ? "nothing"
          : String.join(", ", parts) + (texts.size() > VALUES_SHOWN ? " and more" : "");
    }
  }

  private final String text;
  private final TableHeader header;
  private final Comparisons comparisons;
  private final RowFilter test;
  private final Map<Integer, Seen> seen = new LinkedHashMap<>();

  private BoundCondition(String text, TableHeader header, Comparisons comparisons, RowFilter test) {
    this.text = text;
    this.header = header;
    this.comparisons = comparisons;
    this.test = test;
    comparisons.columns.forEach(column -> seen.put(column, new Seen()));
  }

  /** Throws an {@code InputException} if no table could make a condition right. Empty text is. */
  public static void checkSyntax(String text) {
    if (!text.trim().isEmpty()) {
      ConditionParser.parse(text);
    }
  }

  /** Parses a condition, looks up its columns, and has the choice read them. */
  public static BoundCondition of(String text, ColumnChoice choice) {
    Comparisons comparisons = new Comparisons(choice);
    RowFilter test = ConditionParser.parse(text).bind(comparisons);
    return new BoundCondition(text, choice.header, comparisons, test);
  }

  @Override
  public BitSet select(RowBlock block) {
    BitSet rows = block.wellFormed();
    seen.forEach(
        (column, values) -> {
          int slot = block.slot(column);
          double[] numbers = block.numbers(slot);
          rows.stream().forEach(row -> values.add(numbers[row], block.text(slot, row)));
        });
    return test.select(block);
  }

  /** Notes how many rows were kept, and what may have cost rows that the user meant to keep. */
  public void describe(int kept, int rows, List<String> notes) {
    String condition = text.replaceAll("\\s+", " ");
    notes.add(
        "Kept " + kept + " of " + Wording.counted(rows, "row") + ", where " + condition + ".");
    seen.forEach(
        (column, values) -> {
          if (values.withoutNumber > 0 && comparisons.ordered.contains(column)) {
            notes.add(
                header.mention(column)
                    + " has no number in "
                    + Wording.counted(values.withoutNumber, "row")
                    + ", for which <, <=, > and >= are all false.");
          }
        });
    comparisons.matched.forEach(
        (set, column) -> {
          if (!set.unseen.isEmpty()) {
            List<String> shown = new ArrayList<>();
            set.unseen.stream()
                .limit(VALUES_SHOWN)
                .forEach(value -> shown.add(Wording.quote(value)));
            int more = set.unseen.size() - shown.size();
            notes.add(
                "No row has "
                    + String.join(" or ", shown)
                    + (more > 0 ? " or " + more + " more" : "")
                    + " in "
                    + header.mention(column)
                    + ". Text must match exactly, in case too.");
          }
        });
  }

  /** The refusal of a condition that no row meets, with what its columns do hold. */
  public InputException metByNone(int rows) {
    List<String> contents = new ArrayList<>();
    seen.forEach(
        (column, values) ->
            contents.add(header.mention(column) + " holds " + values.describe() + "."));
    return new InputException(
        "where keeps none of the "
            + Wording.counted(rows, "row")
            + ". "
            + String.join(" ", contents));
  }
}
