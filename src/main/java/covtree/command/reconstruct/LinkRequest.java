package covtree.command.reconstruct;

import covtree.command.UsageException;
import covtree.link.Linker;
import covtree.link.Localizations;
import covtree.table.ColumnPreview;
import covtree.table.ColumnValues;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.Precision;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the keys {@code precision}, {@code link} and {@code recalibrate} ask of a table. */
public final class LinkRequest {
  /** Of the key {@code link}, which two commands have. */
  public static final String LINK_DESCRIPTION =
      "Joins the rows of one blink into one point, called an emission. Give none, frames to join"
          + " close rows in consecutive frames, or a column that names each row's trace.";

  private static final String FRAMES = "frames";

  /** A column with more values than this is no set of dyes, whose precisions would differ. */
  private static final int MOST_CHECKED_CHANNELS = 100;

  private final String precision;
  private final String link;
  private final boolean recalibrate;

  /** Takes the keys' text. An empty {@code link} follows the precision. */
  public LinkRequest(String precision, String link, boolean recalibrate) {
    this.precision = precision.trim();
    this.link = link.trim();
    this.recalibrate = recalibrate;
  }

  /** Throws a {@link UsageException} for settings that suit no table. */
  public void check() {
    try {
      extend(new PointRequest("", "", ""));
    } catch (InputException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  public boolean usesPrecision() {
    return !precision.isEmpty() && !precision.equalsIgnoreCase(PointRequest.NONE);
  }

  boolean joins() {
    return link.isEmpty() ? usesPrecision() : !link.equalsIgnoreCase(PointRequest.NONE);
  }

  public boolean isActive() {
    return usesPrecision() || joins();
  }

  /** Adds the columns that linking needs. It weighs rows by their precision if they have one. */
  public PointRequest extend(PointRequest request) {
    if (!isActive()) {
      return request;
    }
    // Rows that are left apart are still checked against their traces.
    boolean anyTrace = link.isEmpty() || !joins();
    return request
        .forExport(request.wantsEveryColumn())
        .withPrecision(usesPrecision() ? precision : PointRequest.AUTO)
        .withTrace(anyTrace ? PointRequest.AUTO : link.equalsIgnoreCase(FRAMES) ? "" : link)
        .withPhotons();
  }

  /** A line for one who has not heard of these keys, if the table would gain from them. */
  public static List<String> hints(PointTable table) {
    ColumnPreview found = table.preview();
    if (found.hasPrecision()) {
      return Collections.singletonList(
          "The table states each row's precision. For a sharper image, add --precision=auto.");
    }
    if (!found.traceColumn().isEmpty()) {
      return Collections.singletonList(
          "The table names traces. To draw each as one, more precise point, add --link="
              + found.traceColumn()
              + ".");
    }
    return Collections.emptyList();
  }

  /** Links a table that was read as {@link #extend} asks. Its own channels stay apart. */
  public LinkedPoints apply(PointTable table, Workers workers) {
    return apply(table, Collections.emptyList(), null, null, "", workers);
  }

  /**
   * As above, for a table that is split into images.
   *
   * @param labels the names of the channel codes
   * @param channels each row's code, or null if the images have one channel
   * @param timePoints each row's code from 0, or null if the images have one time point
   * @param weight a column to sum over each emission, or empty text
   */
  public LinkedPoints apply(
      PointTable table,
      List<String> labels,
      int @Nullable [] channels,
      int @Nullable [] timePoints,
      String weight,
      Workers workers) {

    if (link.equalsIgnoreCase(FRAMES) && table.frames() == null) {
      throw new InputException(
          "link=frames needs frame numbers, and the table has none. Name their column, as in"
              + " frame=t, or link by a column of traces, as in link=tid.");
    }
    Localizations rows =
        new Localizations(table.points())
            .frames(table.frames())
            .precisions(columnsOf(table))
            .photons(table.photons())
            .traces(table.traces())
            .channels(channels)
            .timePoints(timePoints);
    List<String> names = labels;
    ColumnValues own = table.channels();
    if (own != null) {
      ColumnValues.Groups groups = own.groups();
      int count = groups.labels().size();
      if (channels == null && count <= MOST_CHECKED_CHANNELS) {
        rows.channels(groups.codes());
        names =
            Arrays.asList(
                groups.labels().stream()
                    .map(label -> own.name() + " " + label)
                    .toArray(String[]::new));
      } else {
        rows.timePoints(combine(timePoints, groups.codes()));
      }
    }
    Linker linker = new Linker(joins(), recalibrate);
    return LinkedPoints.of(table, linker.link(rows, workers), names, weight, joins());
  }

  private static double[][] columnsOf(PointTable table) {
    Precision stated = table.precision();
    if (stated == null) {
      return new double[0][];
    }
    double[][] columns = new double[stated.has(2) ? 3 : 2][table.points().size()];
    for (int i = 0; i < columns.length; i++) {
      int axis = i;
      Arrays.setAll(columns[axis], point -> stated.get(point, axis));
    }
    return columns;
  }

  /** A code from 0 for each pair of codes that occurs. */
  private static int[] combine(int @Nullable [] first, int[] second) {
    if (first == null) {
      return second;
    }
    double[] pairs = new double[first.length];
    Arrays.setAll(pairs, row -> (double) first[row] * pairs.length + second[row]);
    return new ColumnValues("", pairs, null).groups().codes();
  }
}
