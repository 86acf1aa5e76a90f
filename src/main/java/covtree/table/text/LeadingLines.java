package covtree.table.text;

import covtree.task.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The first lines of a file, cut up with the separator that makes the most sense of them. */
final class LeadingLines {
  /** Earlier ones win ties. */
  static final char[] SEPARATORS = {'\t', ';', ',', '|', RowScanner.SPACES};

  private static final int SAMPLED_ROWS = 120;
  private static final int MOST_LINES = 5000;
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_COLUMNS = 20_000;

  // These weights are set by hand, not derived. Spaces also cut numbers out of names and dates, so
  // they have to win by a margin; and a separator that also yields a header is nearly always right.
  private static final double SPACES_WEIGHT = 0.6;
  private static final double HEADER_WEIGHT = 3;

  private static final Pattern RIGHT_ASCENSION =
      Pattern.compile("(?i)(^|[^a-z])(r\\.?a|right.?ascension|alpha)([^a-z]|j2000|hms|mean|obj|$)");

  final char separator;

  /** The lines that are not blank. */
  final List<SampledLine> lines = new ArrayList<>();

  /** The usual number of cells in a row of data. */
  int width;

  private boolean hashIsComment;
  private int sampledBytes;

  private LeadingLines(char separator) {
    this.separator = separator;
  }

  private void scan(TextInput input, int limit) {
    RowScanner scanner = new RowScanner(input.bytes, input.filled, separator);
    int rows = 0;
    int number = 1;
    boolean expectAngles = false;
    int at = 0;
    while (at < limit && rows < SAMPLED_ROWS && lines.size() < MOST_LINES) {
      int next = scanner.scan(at);
      if (scanner.filled() > 0 && scanner.count <= MOST_COLUMNS) {
        SampledLine line =
            new SampledLine(scanner, at, Math.min(next, input.filled), number, expectAngles);
        expectAngles |=
            line.numbers == 0 && line.cells.stream().anyMatch(RIGHT_ASCENSION.asPredicate());
        lines.add(line);
        rows += line.numbers > 1 && !line.hashed ? 1 : 0;
      }
      number += scanner.lines;
      at = next;
    }
    sampledBytes = at;
    hashIsComment = rows > 0 || lines.isEmpty() || lines.get(0).hashed;
    width = usualWidth();
  }

  static LeadingLines of(TextInput input) {
    int limit = Math.min(input.filled, MOST_BYTES);
    LeadingLines best = null;
    double bestScore = 0;
    for (char separator : separatorsIn(input, limit)) {
      LeadingLines start = new LeadingLines(separator);
      start.scan(input, limit);
      double score = start.score();
      if (score > bestScore) {
        best = start;
        bestScore = score;
      }
    }
    if (best == null) {
      throw new InputException(
          "No rows of points were found. Below any header, a table needs a row with two numbers,"
              + " separated by commas, semicolons, tabs, bars or spaces. It must come in the first "
              + MOST_LINES
              + " lines, and have at most "
              + MOST_COLUMNS
              + " columns.");
    }
    return best;
  }

  /** Spares the work of trying separators that the rows do not hold. */
  private static List<Character> separatorsIn(TextInput input, int limit) {
    boolean[] seen = new boolean[256];
    int rows = 0;
    boolean hasDigit = false;
    byte first = input.bytes[0];
    for (int at = 0; at < limit && rows < 4 * SAMPLED_ROWS; at++) {
      byte next = input.bytes[at];
      seen[next & 0xFF] = true;
      hasDigit |= next >= '0' && next <= '9';
      if (RowScanner.endsLine(next)) {
        rows += hasDigit && first != '#' ? 1 : 0;
        hasDigit = false;
        first = input.bytes[at + 1];
      }
    }
    List<Character> present = new ArrayList<>();
    for (char separator : SEPARATORS) {
      if (seen[separator] || (separator == RowScanner.SPACES && seen['\t'])) {
        present.add(separator);
      }
    }
    return present;
  }

  boolean isComment(SampledLine line) {
    return line.hashed && hashIsComment;
  }

  /** Whether a line has enough numbers to be a point. */
  boolean isData(SampledLine line) {
    return line.numbers > 1 && !isComment(line);
  }

  private int usualWidth() {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (SampledLine line : lines) {
      if (isData(line)) {
        int count = counts.getOrDefault(line.cells.size(), 0) + 1;
        counts.put(line.cells.size(), count);
        int record = counts.getOrDefault(usual, 0);
        if (count > record || (count == record && line.cells.size() > usual)) {
          usual = line.cells.size();
        }
      }
    }
    return usual;
  }

  /** The share of characters that fall in numbers, less those of numbers cut in the wrong place. */
  private double score() {
    double score = 0;
    boolean headed = false;
    for (SampledLine line : lines) {
      headed |= line.numbers == 0 && !line.hashed && line.cells.size() == width;
      for (int cell = 0; cell < line.filled && isData(line); cell++) {
        String text = line.cells.get(cell).trim();
        if (line.isAngle(cell)
            || (line.hasValue(cell) && (separator != ',' || text.indexOf(' ') < 0))) {
          score += text.length();
        } else if (isMiscut(text)) {
          score -= 0.5;
        }
      }
    }
    return width == 0
        ? 0
        : Math.max(score, 0.1)
            / sampledBytes
            * (separator == RowScanner.SPACES ? SPACES_WEIGHT : 1)
            * (headed ? HEADER_WEIGHT : 1);
  }

  private static boolean isMiscut(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if ("0123456789+-.,;| \t".indexOf(cell.charAt(i)) < 0) {
        return false;
      }
    }
    return !cell.isEmpty();
  }
}
