package covtree.table;

import covtree.geometry.PointSet;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two tables of points as one, with the second's rows after the first's. */
public final class JoinedTables {
  private final PointTable first;
  private final PointTable second;

  /** A column that is read for two purposes, such as weights and photons, stays one column. */
  private final IdentityHashMap<ColumnValues, ColumnValues> joined = new IdentityHashMap<>();

  private JoinedTables(PointTable first, PointTable second) {
    this.first = first;
    this.second = second;
  }

  /**
   * Joins tables of one unit and one number of dimensions. A column that only one has is empty in
   * the other's rows.
   *
   * @param origins the heading of a new column, which {@link PointTable#column} gives by that text
   * @param names what that column holds for the first table's points, and for the second's
   */
  public static PointTable of(
      PointTable first, PointTable second, String origins, List<String> names) {
    JoinedTables both = new JoinedTables(first, second);
    PointColumns columns = both.columns();
    ColumnValues origin = both.origin(origins, names);
    columns.asked.put(origins, origin);
    String heading = origins;
    while (columns.exported.putIfAbsent(heading, origin) != null) {
      heading = "source " + heading;
    }
    PointSet points =
        new PointSet(
            first.points().dimensions(),
            concatenate(first.points().coordinates(), second.points().coordinates()));
    return new PointTable(
        points, first.unit(), both.sourceRows(), columns, first.preview(), first.notes());
  }

  private PointColumns columns() {
    PointColumns a = first.columns;
    PointColumns b = second.columns;
    PointColumns columns = new PointColumns();
    a.asked.forEach((text, values) -> columns.asked.put(text, join(values, b.asked.get(text))));
    a.exported.forEach(
        (name, values) -> columns.exported.put(name, join(values, b.exported.get(name))));
    b.exported.forEach(
        (name, values) -> columns.exported.computeIfAbsent(name, absent -> join(null, values)));
    columns.frames = a.frames == null || b.frames == null ? null : concatenate(a.frames, b.frames);
    columns.traces = a.traces == null && b.traces == null ? null : join(a.traces, b.traces);
    columns.photons = a.photons == null && b.photons == null ? null : join(a.photons, b.photons);
    columns.precision =
        a.precision == null && b.precision == null ? null : precision(a.precision, b.precision);
    columns.keywords = a.keywords;
    columns.axisKeywords.addAll(a.axisKeywords);
    columns.axisScales = a.axisScales;
    columns.projected = a.projected;
    columns.channel = a.channel.isEmpty() ? b.channel : a.channel;
    columns.headings = a.headings;
    return columns;
  }

  private int size() {
    return first.points().size() + second.points().size();
  }

  /** The numbers keep the first table first, whatever the names. */
  private ColumnValues origin(String heading, List<String> names) {
    double[] numbers = new double[size()];
    Arrays.fill(numbers, first.points().size(), size(), 1);
    String[] texts = new String[size()];
    Arrays.setAll(texts, point -> names.get((int) numbers[point]));
    return new ColumnValues(heading, numbers, texts);
  }

  private ColumnValues join(@Nullable ColumnValues a, @Nullable ColumnValues b) {
    ColumnValues either = Objects.requireNonNull(a == null ? b : a);
    int start = first.points().size();
    return joined.computeIfAbsent(
        either,
        key ->
            ColumnValues.concatenate(
                a == null ? empty(key, start) : a, b == null ? empty(key, size() - start) : b));
  }

  private static ColumnValues empty(ColumnValues like, int size) {
    double[] numbers = new double[size];
    Arrays.fill(numbers, Double.NaN);
    return new ColumnValues(like.name(), numbers, null);
  }

  private Precision precision(@Nullable Precision a, @Nullable Precision b) {
    int start = first.points().size();
    @Nullable IntToDoubleFunction[] axes = new IntToDoubleFunction[first.points().dimensions()];
    for (int i = 0; i < axes.length; i++) {
      int axis = i;
      if ((a != null && a.has(axis)) || (b != null && b.has(axis))) {
        axes[axis] =
            point -> {
              Precision own = point < start ? a : b;
              return own == null
                  ? Double.NaN
                  : own.get(point < start ? point : point - start, axis);
            };
      }
    }
    return new Precision(
        axes,
        Stream.of(a, b)
            .filter(Objects::nonNull)
            .map(Precision::describe)
            .distinct()
            .collect(Collectors.joining(", and ")));
  }

  private SourceRows sourceRows() {
    int rows = first.rowsRead() + second.rowsRead();
    BitSet skipped = new BitSet();
    skipped.set(0, rows);
    IntStream.range(0, first.points().size())
        .forEach(point -> skipped.clear(first.sourceRow(point)));
    IntStream.range(0, second.points().size())
        .forEach(point -> skipped.clear(first.rowsRead() + second.sourceRow(point)));
    return new SourceRows(rows, skipped);
  }

  static double[] concatenate(double[] a, double[] b) {
    Memory.require(
        Double.BYTES * ((double) a.length + b.length),
        "Joining the two tables",
        "Keep fewer rows with where");
    double[] both = Arrays.copyOf(a, Math.addExact(a.length, b.length));
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }
}
