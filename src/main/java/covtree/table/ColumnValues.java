package covtree.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One column of a point table other than a coordinate: a number or a text for each point. */
public final class ColumnValues {
  /** A column as categories: its distinct values, and which one each point has. */
  public static final class Groups {
    private final int[] codes;
    private final List<String> labels;

    private Groups(int[] codes, List<String> labels) {
      this.codes = codes;
      this.labels = Collections.unmodifiableList(labels);
    }

    /** For each point, an index into {@link #labels}. */
    public int[] codes() {
      return codes;
    }

    /** The distinct values: numbers in ascending order, then texts in alphabetical order. */
    public List<String> labels() {
      return labels;
    }
  }

  private final String name;
  private final double[] numbers;
  private final @Nullable String @Nullable [] texts;

  /** A cell is text where {@code texts} has an entry for it. */
  public ColumnValues(String name, double[] numbers, @Nullable String @Nullable [] texts) {
    this.name = name;
    this.numbers = numbers;
    this.texts = texts;
  }

  /** The cells of one column and then those of another, under the first's heading. */
  static ColumnValues concatenate(ColumnValues a, ColumnValues b) {
    double[] numbers = JoinedTables.concatenate(a.numbers, b.numbers);
    if (a.texts == null && b.texts == null) {
      return new ColumnValues(a.name, numbers, null);
    }
    @Nullable String[] texts = new String[numbers.length];
    for (int point = 0; point < texts.length; point++) {
      texts[point] = point < a.numbers.length ? a.text(point) : b.text(point - a.numbers.length);
    }
    return new ColumnValues(a.name, numbers, texts);
  }

  /** The column's heading in the table. */
  public String name() {
    return name;
  }

  /** Each point's number, NaN where its cell holds none. The array is shared, not copied. */
  public double[] numbers() {
    return numbers;
  }

  /** The point's cell as text, whatever it holds. */
  public String label(int point) {
    String text = text(point);
    return text == null ? ShortestDecimal.toString(numbers[point]) : text;
  }

  public Groups groups() {
    List<Integer> firstPoints = new ArrayList<>();
    int[] codes = code(firstPoints, false);
    List<Integer> order = new ArrayList<>(firstPoints);
    order.sort(
        Comparator.<Integer>comparingDouble(point -> numbers[point]).thenComparing(this::label));
    List<String> labels = new ArrayList<>();
    int[] ranks = new int[order.size()];
    for (int first : order) {
      ranks[codes[first]] = labels.size();
      labels.add(label(first));
    }
    for (int point = 0; point < codes.length; point++) {
      codes[point] = ranks[codes[point]];
    }
    return new Groups(codes, labels);
  }

  /**
   * Numbers the distinct values from 0 as they first appear, with -1 for a missing or negative one.
   */
  int[] identifiers() {
    return code(new ArrayList<>(), true);
  }

  /** Numbers the distinct values as they first appear, and lists the first point of each. */
  private int[] code(List<Integer> firstPoints, boolean skipMissing) {
    Map<Object, Integer> known = new HashMap<>();
    int[] codes = new int[numbers.length];
    for (int point = 0; point < codes.length; point++) {
      String text = text(point);
      if (point > 0
          && numbers[point] == numbers[point - 1]
          && text == null
          && text(point - 1) == null) {
        codes[point] = codes[point - 1];
        continue;
      }
      Object value = text == null ? numbers[point] + 0.0 : text;
      Integer code = known.get(value);
      if (code == null) {
        boolean missing =
            skipMissing && (text == null ? !(numbers[point] >= 0) : NumberParser.isMissing(text));
        code = missing ? -1 : firstPoints.size();
        known.put(value, code);
        if (!missing) {
          firstPoints.add(point);
        }
      }
      codes[point] = code;
    }
    return codes;
  }

  /** The cells of the listed points. */
  public ColumnValues select(int[] points) {
    double[] kept = new double[points.length];
    @Nullable String[] keptTexts = texts == null ? null : new String[points.length];
    for (int i = 0; i < points.length; i++) {
      kept[i] = numbers[points[i]];
      if (keptTexts != null) {
        keptTexts[i] = text(points[i]);
      }
    }
    return new ColumnValues(name, kept, keptTexts);
  }

  /** Adds this column to a table that has a row for each point. */
  public void addTo(Table table, String heading) {
    table.addMixed(heading, point -> text(point) != null, point -> numbers[point], this::label);
  }

  public boolean isBlank() {
    for (int point = 0; point < numbers.length; point++) {
      if (!"".equals(text(point))) {
        return false;
      }
    }
    return true;
  }

  private @Nullable String text(int point) {
    return texts == null ? null : texts[point];
  }
}
