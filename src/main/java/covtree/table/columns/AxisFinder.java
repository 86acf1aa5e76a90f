package covtree.table.columns;

import covtree.table.PointTable;
import covtree.table.SkyFrame;
import covtree.table.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Finds the columns that headings offer as x, y and z, and ranks the offers. */
public final class AxisFinder {
  private static final int MOST_OFFERS = 200;

  /** How plainly headings name a position, best first. */
  private enum Clarity {
    PLAIN,
    QUALIFIED,
    OTHER_NAMES,
    UNKNOWN,
    /** Names that often mean something else, such as row and column, which may be a well's. */
    LAST_RESORT
  }

  /** Columns whose headings differ only in their axis, and perhaps their unit. */
  public static final class Offer {
    public final int[] columns;

    /** For a bounding box, the columns of the greatest x and y; the others hold the least. */
    int[] boxEnds = {};

    private final Clarity clarity;
    private final List<String> unknownWords;
    // Compared in order, and lower is better.
    private final int[] penalties;

    private Offer(int[] columns, Clarity clarity, List<String> unknownWords, int... penalties) {
      this.columns = columns;
      this.clarity = clarity;
      this.unknownWords = unknownWords;
      this.penalties = penalties;
    }

    /** Neither beats the other where they tie, or differ in words that we do not understand. */
    private boolean beats(Offer other) {
      if (clarity != other.clarity) {
        return clarity.compareTo(other.clarity) < 0;
      }
      if (!unknownWords.equals(other.unknownWords)) {
        return other.unknownWords.containsAll(unknownWords)
            && unknownWords.size() < other.unknownWords.size();
      }
      for (int i = 0; i < Math.min(penalties.length, other.penalties.length); i++) {
        if (penalties[i] != other.penalties[i]) {
          return penalties[i] < other.penalties[i];
        }
      }
      return false;
    }
  }

  private final List<Heading> headings;
  private final List<Offer> offers = new ArrayList<>();
  private final List<String> keys = new ArrayList<>();
  private final List<String> skyKeys = new ArrayList<>();
  private final List<Integer> xs;
  private final List<Integer> ys;
  private final List<Integer> zs;

  private AxisFinder(List<Heading> headings) {
    this.headings = headings;
    for (Heading heading : headings) {
      keys.add(heading.key());
      skyKeys.add(SkyNames.key(heading));
    }
    xs = onAxis(0);
    ys = onAxis(1);
    zs = onAxis(2);
  }

  /** Every set of columns that could be the coordinates. */
  public static List<Offer> offers(List<Heading> headings) {
    AxisFinder finder = new AxisFinder(headings);
    finder.offerLettered();
    finder.offerSky();
    finder.offerArrayAxes();
    finder.offerBoxes();
    finder.offerLesserNames();
    return finder.offers;
  }

  /** The offers that no other beats. More than one means that the user has to choose. */
  static List<Offer> best(List<Offer> offers) {
    List<Offer> best = new ArrayList<>();
    for (Offer offer : offers) {
      boolean beaten = false;
      for (Offer other : offers) {
        beaten |= other.beats(offer);
      }
      if (!beaten) {
        best.add(offer);
      }
    }
    return best;
  }

  /** Whether a column could be taken in place of a plain x, y or z beside it. */
  public static boolean rivalsPlainAxis(Heading heading) {
    return heading.axis() != Heading.NO_AXIS
        && unknownWords(heading.words()).isEmpty()
        && isPosition(heading.words())
        && Collections.disjoint(heading.words(), HeadingWords.RAW);
  }

  private void offerLettered() {
    for (int x : xs) {
      for (int y : ys) {
        if (offers.size() < MOST_OFFERS && words(x).equals(words(y)) && inSameSet(x, y)) {
          offers.add(lettered(x, y));
        }
      }
    }
  }

  /** Headings that both repeat, as CellProfiler's do for each kind of object, pair up in order. */
  private boolean inSameSet(int one, int other) {
    List<Integer> ones = namesakes(one);
    List<Integer> others = namesakes(other);
    return ones.size() != others.size() || ones.indexOf(one) == others.indexOf(other);
  }

  private List<Integer> namesakes(int column) {
    Heading heading = headings.get(column);
    List<Integer> namesakes = new ArrayList<>(Arrays.asList(xs, ys, zs).get(heading.axis()));
    namesakes.removeIf(other -> !headings.get(other).text().equals(heading.text()));
    return namesakes;
  }

  private List<Integer> onAxis(int axis) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < headings.size() && columns.size() < MOST_OFFERS; column++) {
      if (headings.get(column).axis() == axis && isPosition(words(column))) {
        columns.add(column);
      }
    }
    return columns;
  }

  private static boolean isPosition(List<String> words) {
    boolean displacement =
        !Collections.disjoint(words, HeadingWords.DISPLACEMENT)
            // CellProfiler's TrackObjects_TrajectoryX is the step since the last frame.
            || (words.contains("trajectory") && String.join("", words).contains("trackobjects"))
            || words.equals(Collections.singletonList("d"))
            || words.equals(Collections.singletonList("v"));
    return !displacement
        && Collections.disjoint(words, HeadingWords.NOT_POSITION)
        && !(words.contains(HeadingWords.DRIFT)
            && Collections.disjoint(words, HeadingWords.CORRECTED));
  }

  private static List<String> unknownWords(List<String> words) {
    List<String> unknown = new ArrayList<>();
    for (String word : words) {
      if (!HeadingWords.has(word)) {
        unknown.add(word);
      }
    }
    return unknown;
  }

  private Offer lettered(int x, int y) {
    List<String> words = words(x);
    List<String> unknown = unknownWords(words);
    Clarity clarity = Clarity.PLAIN;
    if (!unknown.isEmpty()) {
      boolean saysPosition = !Collections.disjoint(words, HeadingWords.POSITION);
      clarity = saysPosition ? Clarity.QUALIFIED : Clarity.UNKNOWN;
    }
    int z = findZ(x, clarity == Clarity.PLAIN);
    return new Offer(
        z < 0 ? new int[] {x, y} : new int[] {x, y, z},
        clarity,
        unknown,
        isCorrected(x) ? 0 : Collections.disjoint(words, HeadingWords.RAW) ? 1 : 2,
        words.contains(HeadingWords.GLOBAL) ? 0 : 1,
        Math.max(unitPenalty(x), unitPenalty(y)),
        unit(x).equals(unit(y)) ? 0 : 1,
        Collections.disjoint(words, HeadingWords.SECOND_CHOICE) ? 0 : 1,
        words.isEmpty() ? 0 : 1,
        // The same positions in two physical units: the finer one has lost no digits.
        Units.isPhysical(unit(x)) ? Math.getExponent(Units.ratio(unit(x), "m")) : 0);
  }

  /**
   * A bare c is "corrected" in Xc and "centre" in xC. Drift needs time, so it is the first where
   * the table has frames, or where the column comes right after the ones it corrects.
   */
  private boolean isCorrected(int x) {
    if (!words(x).equals(Collections.singletonList("c"))) {
      return !Collections.disjoint(words(x), HeadingWords.CORRECTED);
    }
    return !Collections.disjoint(keys, HeadingWords.FRAME)
        || (x > 0 && headings.get(x - 1).axis() != Heading.NO_AXIS && words(x - 1).isEmpty());
  }

  /** The z with the same words or, failing that, a plain one; in the best unit. */
  private int findZ(int x, boolean plainWillDo) {
    int best = -1;
    int lowest = Integer.MAX_VALUE;
    for (int z : zs) {
      boolean sameWords = words(z).equals(words(x)) && inSameSet(x, z);
      int penalty = (sameWords ? 0 : 10) + (unit(z).equals(unit(x)) ? 0 : 1 + unitPenalty(z));
      if ((sameWords || (plainWillDo && standsAlone(z))) && penalty < lowest) {
        best = z;
        lowest = penalty;
      }
    }
    return best;
  }

  /** Whether a z is a bare one, or a plain one that belongs to no x. */
  private boolean standsAlone(int z) {
    for (int x : xs) {
      if (!words(z).isEmpty() && words(x).equals(words(z))) {
        return false;
      }
    }
    return rivalsPlainAxis(headings.get(z));
  }

  private int unitPenalty(int column) {
    return Units.isPhysical(unit(column)) ? 0 : unit(column).equals(Units.PIXEL) ? 2 : 1;
  }

  private void offerSky() {
    for (List<String> pair : SkyNames.PAIRS.keySet()) {
      int[] columns = skyColumns(pair);
      // Alone, alpha and delta could be anything.
      if (columns.length > 0 && !keys.get(columns[0]).equals("alpha")) {
        offerOtherNames(columns);
      }
    }
  }

  private int[] skyColumns(List<String> pair) {
    int[] columns = {skyKeys.indexOf(pair.get(0)), skyKeys.indexOf(pair.get(1))};
    return columns[0] < 0 || columns[1] < 0 ? new int[0] : columns;
  }

  /** HALO gives each cell only as a bounding box: XMin, XMax, YMin and YMax. */
  private void offerBoxes() {
    int[] least = {bound(0, "min"), bound(1, "min")};
    int[] greatest = {bound(0, "max"), bound(1, "max")};
    if (Math.min(Math.min(least[0], least[1]), Math.min(greatest[0], greatest[1])) >= 0
        && unit(least[0]).equals(unit(greatest[0]))
        && unit(least[1]).equals(unit(greatest[1]))) {
      offerLastResort(least).boxEnds = greatest;
    }
  }

  private int bound(int axis, String word) {
    for (int column = 0; column < headings.size(); column++) {
      String name = headings.get(column).name().toLowerCase(Locale.ROOT).replaceAll("[ _.]", "");
      String letter = PointTable.AXES.get(axis);
      if (name.equals(letter + word) || name.equals(word + letter)) {
        return column;
      }
    }
    return -1;
  }

  private void offerLesserNames() {
    for (List<String> pair : SkyNames.LESSER_PAIRS.keySet()) {
      int[] columns = skyColumns(pair);
      // Beside an a, l and b are a color.
      boolean color = pair.get(0).equals("l") && keys.contains("a");
      if (columns.length > 0
          && !color
          && SkyNames.frameOf(headings.get(columns[0]), headings.get(columns[1]))
              != SkyFrame.NONE) {
        offerLastResort(columns);
      }
    }
    for (String pair : HeadingWords.COLUMN_AND_ROW) {
      String[] sides = pair.split("/", 2);
      if (keys.contains(sides[0]) && keys.contains(sides[1])) {
        offerLastResort(new int[] {keys.indexOf(sides[0]), keys.indexOf(sides[1])});
      }
    }
  }

  private Offer offerLastResort(int[] columns) {
    Offer offer = new Offer(columns, Clarity.LAST_RESORT, Collections.emptyList(), offers.size());
    offers.add(offer);
    return offer;
  }

  /** NumPy counts axes from the slowest, so x is the last. */
  private void offerArrayAxes() {
    for (String stem : Arrays.asList("centroid", "axis")) {
      int[] found = {keys.indexOf(stem + 0), keys.indexOf(stem + 1), keys.indexOf(stem + 2)};
      if (found[0] >= 0 && found[1] >= 0 && !keys.contains(stem + 3)) {
        offerOtherNames(
            found[2] < 0
                ? new int[] {found[1], found[0]}
                : new int[] {found[2], found[1], found[0]});
      }
    }
  }

  private void offerOtherNames(int[] columns) {
    offers.add(new Offer(columns, Clarity.OTHER_NAMES, Collections.emptyList(), offers.size()));
  }

  private List<String> words(int column) {
    return headings.get(column).words();
  }

  private String unit(int column) {
    return headings.get(column).unit();
  }
}
