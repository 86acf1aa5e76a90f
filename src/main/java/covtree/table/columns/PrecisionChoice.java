package covtree.table.columns;

import covtree.table.PointRequest;
import covtree.table.Quantity;
import covtree.table.Units;
import covtree.task.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the precision of each of x, y and z comes from: a column, a number, or nowhere. */
public final class PrecisionChoice {
  private static final Pattern WIDTH = Pattern.compile("(?i)psf|sigma|fwhm|width|^s[xyz]$|^sig$");
  private static final ColumnRole[] ROLES = {
    ColumnRole.PRECISION_X, ColumnRole.PRECISION_Y, ColumnRole.PRECISION_Z
  };

  /** One axis's source. */
  public static final class Source {
    /** Counted from 0, or -1 for one number for all rows. */
    public final int column;

    public final double number;

    /** The unit of a deviation; empty if it is that of the axis. */
    public final String unit;

    /** Whether the column holds the squares of deviations. */
    public final boolean variance;

    private Source(int column, double number, String unit, boolean variance) {
      this.column = column;
      this.number = number;
      this.unit = unit;
      this.variance = variance;
    }
  }

  private final ColumnChoice choice;
  private final TableHeader header;
  private final @Nullable Source[] sources = new Source[3];
  private boolean secondIsAxial;

  private PrecisionChoice(ColumnChoice choice) {
    this.choice = choice;
    header = choice.header;
  }

  /** Takes the entries of {@link PointRequest#precision}. */
  public static PrecisionChoice of(ColumnChoice choice, List<String> entries) {
    PrecisionChoice precision = new PrecisionChoice(choice);
    if (entries.size() == 1 && entries.get(0).equalsIgnoreCase(PointRequest.AUTO)) {
      precision.find();
    } else if (!entries.isEmpty()) {
      precision.take(entries);
    }
    Arrays.fill(precision.sources, choice.axes.length, 3, null);
    return precision;
  }

  /** For a table whose z turns out constant: two entries were then those of x and y. */
  public void dropZ() {
    sources[1] = secondIsAxial ? sources[2] : sources[1];
    sources[2] = null;
  }

  /** Null if nothing gives the axis a precision. */
  public @Nullable Source source(int axis) {
    return sources[axis];
  }

  /** The columns in use, each once. */
  public int[] columns() {
    return Arrays.stream(sources)
        .mapToInt(source -> source == null ? -1 : source.column)
        .filter(column -> column >= 0)
        .distinct()
        .toArray();
  }

  /** Whether a column that the user named sounds like the width of a spot. */
  public boolean soundsLikeWidth(int column) {
    return WIDTH.matcher(header.headings.get(column).name()).find();
  }

  private void take(List<String> entries) {
    Source first = named(entries.get(0));
    Source last = named(entries.get(entries.size() - 1));
    if (entries.size() != 2) {
      sources[0] = first;
      sources[1] = named(entries.get(entries.size() / 2));
      sources[2] = last;
      return;
    }
    // Two are those of x and y, or in 3D a lateral and an axial one unless the second names y.
    boolean namesY =
        last.column >= 0
            && (PrecisionHeading.of(header.headings.get(last.column)).axis == 1
                || header.headings.get(last.column).axis() == 1);
    secondIsAxial = choice.axes.length > 2 && !namesY;
    sources[0] = first;
    sources[1] = secondIsAxial ? first : last;
    sources[2] = secondIsAxial ? last : null;
  }

  private Source named(String entry) {
    Quantity fixed = Quantity.parse(entry);
    if (fixed != null) {
      return new Source(-1, fixed.number, fixed.unit, false);
    }
    int column = choice.column(entry);
    if (header.samples[column].isText()) {
      throw new InputException(
          "precision names "
              + header.mention(column)
              + ", which holds text. Name a column of numbers.");
    }
    return ofColumn(column);
  }

  private Source ofColumn(int column) {
    PrecisionHeading heading = PrecisionHeading.of(header.headings.get(column));
    // Picasso's lpx and lpy stay in pixels when someone has converted x and y.
    boolean picasso = heading.words.contains("lp") && heading.axis < 2 && heading.unit.isEmpty();
    boolean converted = Units.isPhysical(choice.coordinates.unit(0));
    return new Source(
        column, Double.NaN, picasso && converted ? Units.PIXEL : heading.unit, heading.variance);
  }

  private void find() {
    boolean decode = header.hasKey("phot") || header.hasKey("frameix") || header.hasKey("prob");
    Map<Integer, PrecisionHeading> candidates = new LinkedHashMap<>();
    for (int column = 0; column < header.size(); column++) {
      PrecisionHeading heading = PrecisionHeading.of(header.headings.get(column));
      if (heading.isPrecision(decode) && header.samples[column].isNumeric()) {
        candidates.put(column, heading);
      }
    }
    for (int axis = 0; axis < choice.axes.length; axis++) {
      int column =
          header.stated(ROLES[axis]) >= 0 ? header.stated(ROLES[axis]) : best(candidates, axis);
      sources[axis] = column < 0 ? null : ofColumn(column);
    }
    if (sources[0] == null || sources[1] == null) {
      Arrays.fill(sources, null);
    }
  }

  /** Prefers a unit that needs no pixel size, then a column of the axis's own, then fewer words. */
  private int best(Map<Integer, PrecisionHeading> candidates, int axis) {
    // columns=x,z makes the table's z the second axis, and its precision has to follow it.
    int lettered = header.headings.get(choice.axes[axis]).axis();
    int wanted = lettered == Heading.NO_AXIS ? axis : lettered;
    boolean physical = Units.isPhysical(choice.coordinates.unit(axis));
    Comparator<Map.Entry<Integer, PrecisionHeading>> order =
        Comparator.<Map.Entry<Integer, PrecisionHeading>, Boolean>comparing(
                entry -> Units.isPhysical(entry.getValue().unit) != physical)
            .thenComparing(entry -> entry.getValue().axis != wanted)
            .thenComparing(entry -> entry.getValue().words.size());
    return candidates.entrySet().stream()
        .filter(
            entry ->
                entry.getValue().axis == wanted
                    || (wanted < 2 && entry.getValue().axis == PrecisionHeading.LATERAL))
        .min(order)
        .map(Map.Entry::getKey)
        .orElse(-1);
  }
}
