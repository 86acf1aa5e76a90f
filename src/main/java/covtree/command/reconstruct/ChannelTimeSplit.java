package covtree.command.reconstruct;

import covtree.geometry.Decimals;
import covtree.table.ColumnValues;
import covtree.table.PointTable;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Divides a table's points into channels and time points, with the channel changing fastest. */
public final class ChannelTimeSplit {
  private static final int MOST_CHANNELS = 100;
  private static final int MOST_UNBINNED_TIMES = 1000;

  /** A division by one column. A code of -1 leaves a point out. */
  private static final class Division {
    final List<String> labels = new ArrayList<>();
    int @Nullable [] codes;

    int code(int point) {
      return codes == null ? 0 : codes[point];
    }

    int size() {
      return Math.max(1, labels.size());
    }

    /** Makes a class of each pair of group and present class that has any points. */
    void divideFirstBy(ColumnValues.Groups groups) {
      int[] pairs =
          IntStream.range(0, groups.codes().length)
              .map(point -> groups.codes()[point] * size() + code(point))
              .toArray();
      int[] used = Arrays.stream(pairs).distinct().sorted().toArray();
      List<String> names = new ArrayList<>();
      for (int pair : used) {
        names.add(
            groups.labels().get(pair / size())
                + (labels.isEmpty() ? "" : ", " + labels.get(pair % size())));
      }
      codes = Arrays.stream(pairs).map(pair -> Arrays.binarySearch(used, pair)).toArray();
      labels.clear();
      labels.addAll(names);
    }

    Division select(int[] points) {
      Division some = new Division();
      some.labels.addAll(labels);
      some.codes = codes == null ? null : Arrays.stream(points).map(this::code).toArray();
      return some;
    }
  }

  /** The step between time points, or 0 if it is not even. */
  public final double interval;

  private final Division channels;
  private final Division times;
  private final int[][] members;

  private ChannelTimeSplit(Division channels, Division times, double interval, int[][] members) {
    this.channels = channels;
    this.times = times;
    this.interval = interval;
    this.members = members;
  }

  /**
   * Divides the points by the named columns, either of which may be empty text.
   *
   * @param origins for two tables that were joined, which one each point is from; or null
   */
  public static ChannelTimeSplit of(
      PointTable table,
      @Nullable ColumnValues origins,
      String channel,
      String time,
      @Nullable Integer bins,
      Consumer<String> notes) {
    Division channels = new Division();
    if (!channel.isEmpty()) {
      byValue(table.column(channel), channels, MOST_CHANNELS, "Name another channel column.");
    } else if (!table.channelColumn().isEmpty()) {
      notes.accept(
          (origins == null ? "All channels" : "The channels of each table")
              + " are drawn together. channel=channel gives each its own.");
    }
    if (origins != null) {
      channels.divideFirstBy(origins.groups());
    }
    Division times = new Division();
    double interval = 0;
    if (!time.isEmpty() && bins == null) {
      byValue(table.column(time), times, MOST_UNBINNED_TIMES, "Group them with timebins.");
      interval = evenStep(table.column(time).numbers(), times);
    } else if (!time.isEmpty() && bins != null) {
      interval = byBin(table.column(time), times, bins, notes);
    }
    return new ChannelTimeSplit(
        channels, times, interval, listMembers(channels, times, table.points().size()));
  }

  /** The same channels and time points, for a table of the listed points alone. */
  public ChannelTimeSplit select(int[] points) {
    Division someChannels = channels.select(points);
    Division someTimes = times.select(points);
    return new ChannelTimeSplit(
        someChannels, someTimes, interval, listMembers(someChannels, someTimes, points.length));
  }

  public List<String> channelLabels() {
    return channels.labels;
  }

  public List<String> timeLabels() {
    return times.labels;
  }

  /** Each point's channel; null if they are not divided by one. */
  public int @Nullable [] channelCodes() {
    return channels.codes;
  }

  /** Each point's time point from 1, with 0 for those left out; null if there is only one. */
  public int @Nullable [] timeCodes() {
    return times.codes == null ? null : Arrays.stream(times.codes).map(code -> code + 1).toArray();
  }

  public int channels() {
    return channels.size();
  }

  public int size() {
    return channels.size() * times.size();
  }

  public int[] members(int group) {
    return members[group];
  }

  /** Such as "dye 2, frame 1 to 500"; empty if the table is not split. */
  public String label(int group) {
    List<String> parts = new ArrayList<>();
    if (!channels.labels.isEmpty()) {
      parts.add(channels.labels.get(group % channels.size()));
    }
    if (!times.labels.isEmpty()) {
      parts.add(times.labels.get(group / channels.size()));
    }
    return String.join(", ", parts);
  }

  private static int[][] listMembers(Division channels, Division times, int count) {
    IntUnaryOperator groupOf = point -> times.code(point) * channels.size() + channels.code(point);
    int[] sizes = new int[channels.size() * times.size()];
    for (int point = 0; point < count; point++) {
      if (times.code(point) >= 0) {
        sizes[groupOf.applyAsInt(point)]++;
      }
    }
    int[][] lists = new int[sizes.length][];
    Arrays.setAll(lists, group -> new int[sizes[group]]);
    for (int point = count - 1; point >= 0; point--) {
      if (times.code(point) >= 0) {
        lists[groupOf.applyAsInt(point)][--sizes[groupOf.applyAsInt(point)]] = point;
      }
    }
    return lists;
  }

  private static void byValue(ColumnValues column, Division division, int most, String remedy) {
    ColumnValues.Groups groups = column.groups();
    if (groups.labels().size() > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,d different values, and the limit is %,d. %s",
              column.name(),
              groups.labels().size(),
              most,
              remedy));
    }
    division.codes = groups.codes();
    for (String label : groups.labels()) {
      division.labels.add(column.name() + " " + (label.isEmpty() ? "(blank)" : label));
    }
  }

  private static double evenStep(double[] numbers, Division times) {
    double[] values = new double[times.size()];
    for (int point = 0; point < numbers.length; point++) {
      values[times.code(point)] = numbers[point];
    }
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    boolean even =
        IntStream.range(0, values.length)
            .allMatch(i -> Math.abs(values[i] - values[0] - i * step) < 0.01 * step);
    return even ? step : 0;
  }

  /** Returns the width of a bin. */
  private static double byBin(
      ColumnValues column, Division times, int bins, Consumer<String> notes) {
    double[] numbers = column.numbers();
    DoubleSummaryStatistics range =
        Arrays.stream(numbers).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      throw new InputException(column.name() + " holds no numbers to bin. Leave out timebins.");
    }
    if (range.getCount() < numbers.length) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "Points with no number in %s are left out: %,d.",
              column.name(),
              numbers.length - range.getCount()));
    }
    // Frame n lasts until n + 1, so that frames 1 to 100 make ten bins of ten.
    boolean whole = Arrays.stream(numbers).noneMatch(value -> Math.abs(value % 1) > 0);
    double width = (range.getMax() - range.getMin() + (whole ? 1 : 0)) / bins;
    int[] codes = new int[numbers.length];
    Arrays.setAll(
        codes,
        point ->
            Double.isFinite(numbers[point])
                ? Math.min(bins - 1, (int) ((numbers[point] - range.getMin()) / width + 1e-9))
                : -1);
    times.codes = codes;
    for (int bin = 0; bin < bins; bin++) {
      times.labels.add(column.name() + " from " + Decimals.brief(range.getMin() + bin * width, 12));
    }
    return width;
  }
}
