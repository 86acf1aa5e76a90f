package covtree.table.columns;

import covtree.table.NumberParser;
import covtree.table.Wording;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A table's columns: their headings, and what their first cells show. */
public final class TableHeader {
  private static final int MOST_LISTED = 40;

  /** Marks a column's number where a bare number would be a value, as in #3. */
  private static final Pattern NUMBER_MARK = Pattern.compile("(?i)^(#|\\$|column ?)");

  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)(v|c|var|col|column|field)?[ _]?\\d+");

  public final List<Heading> headings = new ArrayList<>();
  public final ColumnSample[] samples;
  private final List<String> givenNames = new ArrayList<>();

  /** Why the names cannot be trusted to find the coordinates; empty if they can. */
  final String problem;

  /** Whether the columns have no real names, so that their order has to say what they are. */
  final boolean bare;

  public final TableFacts facts;

  /** The names without the units that were declared beside them, as the facts use them. */
  private final List<String> declaredNames;

  /**
   * Takes the names apart.
   *
   * @param names one for each sample, empty where a column has none
   * @param units one for each name, empty where the file declares none beside the name
   * @param mayBeTitle whether the names might just as well be a title that has as many words
   */
  public TableHeader(
      List<String> names,
      List<String> units,
      ColumnSample[] samples,
      TableFacts facts,
      boolean mayBeTitle,
      String problem) {
    boolean placeholders = true;
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      Heading heading =
          name.isEmpty() ? Heading.of(placeholder(column)) : Heading.of(name, units.get(column));
      headings.add(heading);
      givenNames.add(name.isEmpty() ? "" : heading.text());
      placeholders &= name.isEmpty() || PLACEHOLDER.matcher(heading.text()).matches();
    }
    declaredNames = names;
    this.samples = samples;
    this.facts = facts;
    this.problem = problem;
    bare = placeholders || mayBeTitle;
  }

  /** The column that the file itself puts in a role, or -1. */
  int stated(ColumnRole role) {
    return facts.column(role).isEmpty() ? -1 : declaredNames.indexOf(facts.column(role));
  }

  /** The coordinates that the file itself names; none unless it names both x and y. */
  int[] statedAxes() {
    int[] axes = {stated(ColumnRole.X), stated(ColumnRole.Y), stated(ColumnRole.Z)};
    return Arrays.copyOf(axes, axes[0] < 0 || axes[1] < 0 ? 0 : axes[2] < 0 ? 2 : 3);
  }

  /** What the file's header says of one column, such as its FITS world coordinates. */
  public Map<String, String> keywords(int column) {
    return facts.keywordsOf(declaredNames.get(column));
  }

  static String placeholder(int column) {
    return "column " + (column + 1);
  }

  public int size() {
    return samples.length;
  }

  /** The names as the table has them, some perhaps empty. */
  public List<String> names() {
    return givenNames;
  }

  public String name(int column) {
    return headings.get(column).text();
  }

  /** Text that {@link #find} takes for this column and no other: its name, or else its number. */
  public String reference(int column) {
    String name = name(column);
    List<Integer> found = find(name);
    boolean usable = name.indexOf(',') < 0 && found.size() == 1 && found.get(0) == column;
    return usable ? name : Integer.toString(column + 1);
  }

  public List<String> references(int[] columns) {
    return Arrays.stream(columns).mapToObj(this::reference).collect(Collectors.toList());
  }

  /** A column as a message names it: its heading in quotes, or "column 3" if it has none. */
  public String mention(int column) {
    String name = name(column);
    return name.equals(placeholder(column)) ? name : Wording.quote(name);
  }

  /** The columns that text stands for: by number, exact name, any case, or name without unit. */
  public List<Integer> find(String text) {
    List<Integer> found = new ArrayList<>();
    addByNumber(text, found);
    for (int leniency = 0; leniency < 3 && found.isEmpty(); leniency++) {
      for (int column = 0; column < size(); column++) {
        String name = leniency == 2 ? headings.get(column).name() : name(column);
        if (leniency == 0 ? name.equals(text) : name.equalsIgnoreCase(text)) {
          found.add(column);
        }
      }
    }
    if (found.isEmpty()) {
      addByNumber(NUMBER_MARK.matcher(text).replaceFirst(""), found);
    }
    return found.isEmpty() ? findByMeaning(Heading.of(text)) : found;
  }

  private void addByNumber(String text, List<Integer> found) {
    double number = text.length() < 7 ? NumberParser.parse(text, NumberParser.NO_MARK) : Double.NaN;
    if (number >= 1 && number <= size() && number == Math.rint(number)) {
      found.add((int) number - 1);
    }
  }

  /** Whether some column has this key, such as "objectnumber". */
  boolean hasKey(String key) {
    return headings.stream().anyMatch(heading -> heading.key().equals(key));
  }

  /** Lets "x [um]" stand for "X (µm)", which is hard to type. */
  private List<Integer> findByMeaning(Heading wanted) {
    List<Integer> found = new ArrayList<>();
    for (int column = 0; column < size(); column++) {
      Heading heading = headings.get(column);
      if (heading.axis() == wanted.axis()
          && (wanted.axis() != Heading.NO_AXIS || !wanted.words().isEmpty())
          && heading.words().equals(wanted.words())
          && (wanted.unit().isEmpty() || wanted.unit().equals(heading.unit()))) {
        found.add(column);
      }
    }
    return found;
  }

  /** The one column that text stands for. */
  public int require(String text) {
    List<Integer> found = find(text);
    if (found.isEmpty()) {
      throw new InputException("There is no column \"" + text + "\". " + listing());
    }
    if (found.size() > 1) {
      throw new InputException(
          "\"" + text + "\" could be " + list(found, " or ") + ". Name the column by its number.");
    }
    return found.get(0);
  }

  /** A sentence that lists the columns with their numbers. */
  String listing() {
    List<Integer> all = new ArrayList<>();
    for (int column = 0; column < size(); column++) {
      all.add(column);
    }
    return "The columns are " + list(all, ", ") + ".";
  }

  private String list(List<Integer> columns, String joint) {
    List<String> entries = new ArrayList<>();
    for (int column : columns.subList(0, Math.min(columns.size(), MOST_LISTED))) {
      boolean named = !name(column).equals(placeholder(column));
      entries.add((column + 1) + (named ? " " + Wording.quote(name(column)) : ""));
    }
    int more = columns.size() - entries.size();
    return String.join(joint, entries) + (more > 0 ? " and " + more + " more" : "");
  }
}
