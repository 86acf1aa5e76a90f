package covtree.table.columns;

import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.Wording;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which columns of a table a request comes to. Columns are counted from 0, and -1 is none. */
public final class ColumnChoice {

  public static final String FRAME = "frame";
  public static final String CHANNEL = "channel";

  private static final int MOST_CANDIDATES_LISTED = 8;

  public final TableHeader header;
  public final int[] axes;
  public final int frame;
  public final int channel;

  /** The extra columns, by the text that they were asked for with. */
  public final Map<String, Integer> asked = new LinkedHashMap<>();

  /** Every column to read beside the coordinates. */
  public final int[] others;

  /** Every column to read, each once, with the coordinates first. */
  public final int[] columnsToRead;

  private boolean byOrder;

  public ColumnChoice(TableHeader header, PointRequest request) {
    this.header = header;
    axes = request.coordinates.isEmpty() ? findAxes() : namedAxes(request.coordinates);
    if (request.frame.isEmpty()) {
      frame = find(ColumnRole.FRAME, HeadingWords.FRAME, true);
    } else {
      frame =
          request.frame.equalsIgnoreCase(PointRequest.NONE) ? -1 : header.require(request.frame);
    }
    channel = find(ColumnRole.CHANNEL, HeadingWords.CHANNEL, false);
    for (String name : request.extras) {
      asked.put(name, extra(name));
    }
    Set<Integer> wanted = new LinkedHashSet<>(asked.values());
    wanted.add(frame);
    wanted.add(request.channel ? channel : -1);
    wanted.remove(-1);
    for (int column = 0; column < header.size() && request.everyColumn; column++) {
      if (!isAxis(column)) {
        wanted.add(column);
      }
    }
    others = toArray(wanted);
    Set<Integer> all = new LinkedHashSet<>();
    Arrays.stream(axes).forEach(all::add);
    all.addAll(wanted);
    columnsToRead = toArray(all);
  }

  private static int[] toArray(Set<Integer> columns) {
    int[] array = new int[columns.size()];
    int filled = 0;
    for (int column : columns) {
      array[filled++] = column;
    }
    return array;
  }

  private boolean isAxis(int column) {
    return column == axes[0] || column == axes[1] || column == axes[axes.length - 1];
  }

  private int[] findAxes() {
    int[] stated = header.statedAxes();
    if (stated.length > 0) {
      return stated;
    }
    if (!header.problem.isEmpty()) {
      throw undecided(header.problem + " " + header.listing());
    }
    List<AxisFinder.Offer> best = bestOffers();
    if (best.size() == 1) {
      return best.get(0).columns;
    }
    if (best.isEmpty()) {
      return axesByOrder();
    }
    List<String> candidates = new ArrayList<>();
    for (AxisFinder.Offer offer : best.subList(0, Math.min(best.size(), MOST_CANDIDATES_LISTED))) {
      candidates.add("columns=" + String.join(",", references(offer.columns)));
    }
    throw new InputException(
        "Several sets of columns could be the coordinates. Choose "
            + String.join(" or ", candidates)
            + ".");
  }

  private List<AxisFinder.Offer> bestOffers() {
    List<AxisFinder.Offer> all = AxisFinder.offers(header.headings);
    List<AxisFinder.Offer> filled = new ArrayList<>();
    for (AxisFinder.Offer offer : all) {
      if (header.samples[offer.columns[0]].isNumeric()
          && header.samples[offer.columns[1]].isNumeric()) {
        filled.add(offer);
      }
    }
    return AxisFinder.best(filled.isEmpty() ? all : filled);
  }

  /** Two or three bare columns of numbers, and perhaps a label, can mean only one thing. */
  private int[] axesByOrder() {
    Set<Integer> numeric = new LinkedHashSet<>();
    int labels = 0;
    for (int column = 0; column < header.size(); column++) {
      if (header.samples[column].isNumeric()) {
        numeric.add(column);
      }
      labels += header.samples[column].isText() ? 1 : 0;
    }
    int[] columns = toArray(numeric);
    if (!header.bare
        || labels > 1
        || columns.length < 2
        || columns.length > PointTable.AXES.size()) {
      throw undecided("No columns are named as x and y. " + header.listing());
    }
    ColumnSample first = header.samples[columns[0]];
    boolean likeFrames = first.isSortedAndWhole() && !header.samples[columns[1]].isWhole();
    if (columns.length == PointTable.AXES.size() && (first.countsRows() || likeFrames)) {
      throw undecided(
          "The columns have no names, and the first could be x, a frame or a row number. "
              + header.listing());
    }
    byOrder = true;
    return columns;
  }

  private static InputException undecided(String reason) {
    return new InputException(
        reason + " Say which are the coordinates with columns, as in columns=2,3.");
  }

  private int[] namedAxes(List<String> names) {
    Set<Integer> columns = new LinkedHashSet<>();
    for (String name : names) {
      if (!columns.add(namedColumn(name))) {
        throw new InputException("columns names \"" + name + "\" twice.");
      }
    }
    return toArray(columns);
  }

  /** Where no heading is exactly x, y or z, those letters stand for the axes that we would take. */
  private int namedColumn(String name) {
    int axis = PointTable.AXES.indexOf(name);
    List<Integer> found = header.find(name);
    boolean exact = found.size() == 1 && header.name(found.get(0)).equals(name);
    if (axis >= 0 && !exact && axis < header.statedAxes().length) {
      return header.statedAxes()[axis];
    }
    if (axis >= 0 && !exact) {
      List<AxisFinder.Offer> best = bestOffers();
      int[] columns = best.size() == 1 ? best.get(0).columns : new int[0];
      if (best.isEmpty() && header.bare && header.problem.isEmpty()) {
        columns = axesByOrder();
      }
      if (axis < columns.length) {
        return columns[axis];
      }
    }
    return header.require(name);
  }

  private int extra(String name) {
    if (header.find(name).size() != 1) {
      if (name.equalsIgnoreCase(FRAME) && frame >= 0) {
        return frame;
      }
      if (name.equalsIgnoreCase(CHANNEL) && channel >= 0) {
        return channel;
      }
    }
    return namedColumn(name);
  }

  private int find(ColumnRole role, List<String> keys, boolean counted) {
    if (header.stated(role) >= 0) {
      return header.stated(role);
    }
    int best = -1;
    int bestRank = keys.size();
    for (int column = 0; column < header.size(); column++) {
      Heading heading = header.headings.get(column);
      ColumnSample sample = header.samples[column];
      int rank = keys.indexOf(heading.key());
      // A t in seconds is a time, and calling it a frame would mislead.
      boolean counts = heading.key().contains(FRAME) ? sample.isNumeric() : isCount(column);
      if (rank >= 0 && rank < bestRank && !isAxis(column) && (counts || !counted)) {
        best = column;
        bestRank = rank;
      }
    }
    return best;
  }

  private boolean isCount(int column) {
    String unit = header.headings.get(column).unit();
    return header.samples[column].isWhole() && (unit.isEmpty() || unit.equalsIgnoreCase(FRAME));
  }

  public List<String> references(int[] columns) {
    List<String> references = new ArrayList<>();
    for (int column : columns) {
      references.add(header.reference(column));
    }
    return references;
  }

  /** The columns taken, such as {@code x = "Xc", y = "Yc", frame = "Frame"}. */
  public String describe(int dimensions) {
    List<String> parts = new ArrayList<>();
    for (int axis = 0; axis < dimensions; axis++) {
      parts.add(describe(PointTable.AXES.get(axis), axes[axis]));
    }
    if (frame >= 0) {
      parts.add(describe(FRAME, frame));
    }
    if (channel >= 0) {
      parts.add(describe(CHANNEL, channel));
    }
    return String.join(", ", parts) + (byOrder ? ", by their order" : "");
  }

  private String describe(String role, int column) {
    String name = header.name(column);
    return role
        + " = "
        + (name.equals(TableHeader.placeholder(column)) ? name : Wording.quote(name));
  }
}
