package covtree.table.columns;

import covtree.table.Table;
import covtree.table.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name taken apart into an axis, a unit and other words, so that {@code Centroid X µm},
 * {@code x_centroid [um]} and {@code XCENTROID (MICRON)} all mean the same.
 */
public final class Heading {
  public static final int NO_AXIS = -1;

  private static final int LONGEST = 200;
  private static final int MOST_JOINED_WORDS = 4;
  private static final String WIDE_BRACKETS = "（）［］【】";
  private static final Pattern BRACKETED = Pattern.compile("[\\[({]([^\\[\\](){}]*)[\\])}]\\s*$");
  private static final Pattern GAP = Pattern.compile("[\\x00-/:->@\\[-`{-\\x7F\\xA0]+");
  private static final Pattern HUMP =
      Pattern.compile("(?<=[a-z])(?=[A-Z\\d])|(?<=[A-Z])(?=[A-Z][a-z]|\\d)|(?<=\\d)(?=\\D)");

  private String text;
  private final List<String> words = new ArrayList<>();
  private String name;
  private String unit = "";
  private int axis = NO_AXIS;

  private Heading(String text) {
    this.text = text;
    name = text;
  }

  public static Heading of(String text) {
    Heading heading = new Heading(text);
    if (text.length() <= LONGEST) {
      heading.takeApart();
    }
    return heading;
  }

  private void takeApart() {
    Matcher bracketed = BRACKETED.matcher(withAsciiBrackets(text));
    if (bracketed.find() && !HeadingWords.describesPosition(bracketed.group(1))) {
      unit = Units.symbol(bracketed.group(1).replace('\r', ' ').replace('\n', ' '));
      name = text.substring(0, bracketed.start()).trim();
    }
    for (String token : GAP.split(name, -1)) {
      if (unit.isEmpty() && !words.isEmpty() && Units.isKnown(token)) {
        unit = Units.symbol(token);
      } else if (!token.isEmpty() && !addJoined(token)) {
        for (String part : HUMP.split(token, -1)) {
          if (!addJoined(part)) {
            words.add(part.toLowerCase(Locale.ROOT));
          }
        }
      }
    }
    takeAxis();
  }

  /** A heading with a unit that the file declares elsewhere. A unit in the name itself wins. */
  static Heading of(String name, String unit) {
    Heading plain = of(name);
    if (unit.trim().isEmpty() || !plain.unit.isEmpty()) {
      return plain;
    }
    plain.unit = Units.symbol(unit);
    plain.text = Table.heading(name, plain.unit);
    return plain;
  }

  /** Chinese and Japanese keyboards type brackets of their own. */
  private static String withAsciiBrackets(String text) {
    String ascii = text;
    for (int i = 0; i < WIDE_BRACKETS.length(); i++) {
      ascii = ascii.replace(WIDE_BRACKETS.charAt(i), i % 2 == 0 ? '(' : ')');
    }
    return ascii;
  }

  /** Adds a token that is known words run together, such as "xnm" or "POSX". */
  private boolean addJoined(String token) {
    List<String> parts = new ArrayList<>();
    if (!splitKnown(token.toLowerCase(Locale.ROOT), parts)) {
      return false;
    }
    for (String part : parts) {
      // ImageJ's XM is a center of mass, not x in meters.
      if (unit.isEmpty() && !words.isEmpty() && !part.equals("m") && Units.isKnown(part)) {
        unit = Units.symbol(part);
      } else {
        words.add(part);
      }
    }
    return true;
  }

  private static boolean splitKnown(String rest, List<String> parts) {
    for (int end = rest.length(); end > 0 && parts.size() < MOST_JOINED_WORDS; end--) {
      String word = rest.substring(0, end);
      boolean known = axisOf(word) != NO_AXIS || HeadingWords.has(word) || Units.isKnown(word);
      // "My" is a word of its own.
      if (known && !rest.equals("my")) {
        parts.add(word);
        if (splitKnown(rest.substring(end), parts)) {
          return true;
        }
        parts.remove(parts.size() - 1);
      }
    }
    return rest.isEmpty();
  }

  private void takeAxis() {
    List<String> axes = new ArrayList<>();
    for (String word : words) {
      if (axisOf(word) != NO_AXIS) {
        axes.add(word);
      }
    }
    if (axes.size() == 1) {
      axis = axisOf(axes.get(0));
      words.removeAll(axes);
    }
  }

  private static int axisOf(String word) {
    return word.length() == 1 ? "xyz".indexOf(word.charAt(0)) : NO_AXIS;
  }

  /** The heading as the table has it. */
  public String text() {
    return text;
  }

  /** The heading without a unit in brackets. */
  public String name() {
    return name;
  }

  /** The unit's symbol, or empty. */
  public String unit() {
    return unit;
  }

  /** 0, 1 or 2 if the heading has exactly one of the words x, y and z. */
  public int axis() {
    return axis;
  }

  /** The words other than the axis and the unit, in lower case. */
  List<String> words() {
    return Collections.unmodifiableList(words);
  }

  /** The words run together, such as "firstframe"; empty for a heading with an axis. */
  public String key() {
    return axis == NO_AXIS ? String.join("", words) : "";
  }
}
