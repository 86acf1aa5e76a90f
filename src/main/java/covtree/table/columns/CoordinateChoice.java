package covtree.table.columns;

import covtree.table.PointTable;
import covtree.table.Sexagesimal;
import covtree.table.SkyFrame;
import covtree.table.Units;
import covtree.table.Wording;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** The columns that hold a table's coordinates, counted from 0, and how they are to be read. */
public final class CoordinateChoice {
  private static final int MOST_CANDIDATES_LISTED = 8;
  private static final List<String> HOURS = Arrays.asList("h", "hr", "hrs", "hour", "hours");

  private final TableHeader header;
  private int[] axes = {};
  private int[] boxEnds = {};
  private boolean byOrder;
  private String note = "";
  private SkyFrame skyFrame = SkyFrame.NONE;

  private CoordinateChoice(TableHeader header) {
    this.header = header;
  }

  /** Takes the named columns or, with no names, finds them. */
  public static CoordinateChoice of(TableHeader header, List<String> names) {
    CoordinateChoice choice = new CoordinateChoice(header);
    choice.axes = names.isEmpty() ? choice.findAxes() : choice.namedAxes(names);
    choice.skyFrame = SkyNames.frameOf(choice.heading(0), choice.heading(1));
    return choice;
  }

  /** The columns of x, y and perhaps z. The array is shared. */
  public int[] axes() {
    return axes;
  }

  /** None, unless x and y are the middle of a box that runs from {@link #axes} to these columns. */
  public int[] boxEnds() {
    return boxEnds;
  }

  public SkyFrame skyFrame() {
    return skyFrame;
  }

  /** A sentence on a column that was passed over, or empty text. */
  public String note() {
    return note;
  }

  /** Whether a column is a coordinate as it stands, so that it need not be kept beside them. */
  boolean isAxis(int column) {
    return boxEnds.length == 0 && Arrays.stream(axes).anyMatch(axis -> axis == column);
  }

  /** Whether the positions count from the corner of a whole mosaic of fields. */
  boolean isGlobal() {
    return heading(0).words().contains(HeadingWords.GLOBAL);
  }

  /** The degrees that a cell such as 10:02:24 stands for; NaN unless it is an angle on the sky. */
  public double angle(int axis, String text) {
    if (axis > 1 || skyFrame == SkyFrame.NONE || !header.samples[axes[axis]].isSexagesimal()) {
      return Double.NaN;
    }
    boolean hours = axis == 0 && skyFrame == SkyFrame.EQUATORIAL;
    return Sexagesimal.degrees(text, hours && !heading(0).unit().equals(Units.DEGREE));
  }

  /** The unit that an axis's numbers are read in; empty if the table does not say. */
  public String unit(int axis) {
    String unit = heading(axis).unit();
    if (axis > 1 || skyFrame == SkyFrame.NONE) {
      return unit;
    }
    if (header.samples[axes[axis]].isSexagesimal()) {
      return Units.DEGREE;
    }
    if (SkyNames.isEpoch(unit)) {
      return "";
    }
    return HOURS.contains(unit.toLowerCase(Locale.ROOT)) ? Units.HOUR_ANGLE : unit;
  }

  /** Picasso, known by its lpx, does not say that x and y are camera pixels while z is in nm. */
  public boolean isUnstatedPicasso() {
    return unit(0).isEmpty() && unit(1).isEmpty() && header.hasKey("lpx");
  }

  private Heading heading(int axis) {
    return header.headings.get(axes[axis]);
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
      boxEnds = best.get(0).boxEnds;
      return withoutPlaneIndex(best.get(0).columns);
    }
    if (best.isEmpty()) {
      return axesByOrder();
    }
    List<String> candidates = new ArrayList<>();
    for (AxisFinder.Offer offer : best.subList(0, Math.min(best.size(), MOST_CANDIDATES_LISTED))) {
      candidates.add("columns=" + String.join(",", header.references(offer.columns)));
    }
    throw new InputException(
        "Several sets of columns could be the coordinates. Choose "
            + String.join(" or ", candidates)
            + ".");
  }

  /** MERSCOPE's global_x and global_y are in µm, but its global_z numbers the focal planes. */
  private int[] withoutPlaneIndex(int[] columns) {
    Heading last = header.headings.get(columns[columns.length - 1]);
    if (columns.length == 2
        || !last.words().contains(HeadingWords.GLOBAL)
        || !header.hasKey("fov")
        || !last.unit().isEmpty()
        || !header.samples[columns[2]].isWhole()) {
      return columns;
    }
    note =
        "Left out "
            + Wording.quote(last.text())
            + ", which numbers the focal planes and is no distance. To take it, use columns="
            + String.join(",", header.references(columns))
            + ".";
    return Arrays.copyOf(columns, 2);
  }

  /** Columns of plain numbers come before sexagesimal ones, and those before empty ones. */
  private List<AxisFinder.Offer> bestOffers() {
    List<AxisFinder.Offer> all = AxisFinder.offers(header.headings);
    List<AxisFinder.Offer> filled = offersWith(all, ColumnSample::isNumeric);
    if (filled.isEmpty()) {
      filled = offersWith(all, sample -> sample.isNumeric() || sample.isSexagesimal());
    }
    return AxisFinder.best(filled.isEmpty() ? all : filled);
  }

  private List<AxisFinder.Offer> offersWith(
      List<AxisFinder.Offer> all, Predicate<ColumnSample> test) {
    List<AxisFinder.Offer> offers = new ArrayList<>(all);
    offers.removeIf(
        offer ->
            !test.test(header.samples[offer.columns[0]])
                || !test.test(header.samples[offer.columns[1]]));
    return offers;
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
    int[] columns = numeric.stream().mapToInt(Integer::intValue).toArray();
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
    if (names.equals(PointTable.AXES.subList(0, 2)) && header.find("x").isEmpty()) {
      List<AxisFinder.Offer> best = bestOffers();
      if (best.size() == 1 && best.get(0).boxEnds.length > 0) {
        return findAxes();
      }
    }
    Set<Integer> columns = new LinkedHashSet<>();
    for (String name : names) {
      if (!columns.add(namedColumn(name))) {
        throw new InputException("columns names \"" + name + "\" twice.");
      }
    }
    return columns.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Where no heading is exactly x, y or z, those letters stand for the axes that we would take. */
  int namedColumn(String name) {
    int axis = PointTable.AXES.indexOf(name);
    List<Integer> found = header.find(name);
    boolean exact = found.size() == 1 && header.name(found.get(0)).equals(name);
    int[] columns = axis >= 0 && !exact ? letteredColumns() : new int[0];
    return axis >= 0 && axis < columns.length ? columns[axis] : header.require(name);
  }

  private int[] letteredColumns() {
    if (header.statedAxes().length > 0) {
      return header.statedAxes();
    }
    List<AxisFinder.Offer> best = bestOffers();
    if (best.isEmpty() && header.bare && header.problem.isEmpty()) {
      return axesByOrder();
    }
    return best.size() == 1 && best.get(0).boxEnds.length == 0 ? best.get(0).columns : new int[0];
  }

  /** One coordinate's column, such as {@code x = "Xc"}. */
  String describe(int axis) {
    String column = header.mention(axes[axis]);
    return PointTable.AXES.get(axis)
        + " = "
        + (axis < boxEnds.length
            ? "the middle of " + column + " and " + header.mention(boxEnds[axis])
            : column);
  }

  /** Whether the columns were taken by their order, as they have no names. */
  boolean isByOrder() {
    return byOrder;
  }
}
