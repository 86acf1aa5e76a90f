package covtree.imagej.picture;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Draws text from outlines that come with CovTree. Servers often have no fonts, and no two machines
 * have the same, but a picture must be labeled, and the same everywhere.
 */
final class Lettering {
  /** The height of a digit, in ems. */
  static final double DIGIT_HEIGHT = 0.7;

  private static final double UNITS_PER_EM = 2048;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String ON_THE_LINE = "0123456789−";
  private static final Pattern SEGMENT = Pattern.compile("([MLQ])([-0-9 ]+)");
  private static final Map<Integer, String[]> LETTERS = readLetters();

  private final Path2D outline = new Path2D.Double();
  private final double em;
  private double advance;

  private Lettering(double em) {
    this.em = em;
  }

  /** One line of text, with letters that many pixels high. */
  static Lettering of(String text, double em) {
    Lettering line = new Lettering(em);
    text.codePoints().forEach(line::append);
    return line;
  }

  /** The same, with its middle left out if it would be wider than that. */
  static Lettering fitted(String text, double em, double mostWidth) {
    int[] letters = text.codePoints().toArray();
    Lettering line = of(text, em);
    for (int kept = Math.min(letters.length / 2, 80);
        kept > 0 && line.width() > mostWidth;
        kept--) {
      line =
          of(
              new String(letters, 0, kept) + "…" + new String(letters, letters.length - kept, kept),
              em);
    }
    return line;
  }

  /** A whole number in raised digits, as an exponent. */
  static String superscript(int number) {
    StringBuilder raised = new StringBuilder();
    for (char digit : Integer.toString(number).toCharArray()) {
      raised.append(SUPERSCRIPTS.charAt(digit == '-' ? 10 : digit - '0'));
    }
    return raised.toString();
  }

  double width() {
    return advance * em / UNITS_PER_EM;
  }

  /**
   * The text's shape, with the middle of its digits at that y.
   *
   * @param anchor the share of its width that lies left of x: 0, 0.5 to center it, or 1
   */
  Shape at(double x, double y, double anchor) {
    AffineTransform place =
        AffineTransform.getTranslateInstance(
            x - anchor * width(), Math.rint(y + DIGIT_HEIGHT * em / 2));
    place.scale(em / UNITS_PER_EM, em / UNITS_PER_EM);
    return place.createTransformedShape(outline);
  }

  /** The text's shape reading upwards, centered on that place. */
  Shape upwardsAt(double x, double y) {
    return AffineTransform.getQuadrantRotateInstance(-1, x, y)
        .createTransformedShape(at(x, y, 0.5));
  }

  private void append(int codePoint) {
    int raised = SUPERSCRIPTS.indexOf(codePoint);
    String[] letter = LETTERS.get(raised < 0 ? codePoint : (int) ON_THE_LINE.charAt(raised));
    if (letter == null) {
      appendFromSystem(codePoint);
      return;
    }
    double size = raised < 0 ? 1 : 0.68;
    AffineTransform place =
        new AffineTransform(size, 0, 0, size, advance, raised < 0 ? 0 : -0.36 * UNITS_PER_EM);
    outline.append(path(letter[2]).getPathIterator(place), false);
    advance += size * Integer.parseInt(letter[1]);
  }

  /** Other scripts than Latin and Greek need a font after all. */
  private void appendFromSystem(int codePoint) {
    try {
      GlyphVector glyph =
          new Font(Font.SANS_SERIF, Font.PLAIN, (int) UNITS_PER_EM)
              .createGlyphVector(
                  new FontRenderContext(null, true, true), Character.toChars(codePoint));
      outline.append(glyph.getOutline((float) advance, 0), false);
      advance += glyph.getLogicalBounds().getWidth();
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      append('?');
    }
  }

  private static Path2D path(String text) {
    Path2D path = new Path2D.Double();
    for (Matcher segment = SEGMENT.matcher(text); segment.find(); ) {
      int[] at =
          Arrays.stream(segment.group(2).split(" ", -1)).mapToInt(Integer::parseInt).toArray();
      if (segment.group(1).equals("M")) {
        path.moveTo(at[0], at[1]);
      } else if (segment.group(1).equals("L")) {
        path.lineTo(at[0], at[1]);
      } else {
        path.quadTo(at[0], at[1], at[2], at[3]);
      }
    }
    return path;
  }

  private static Map<Integer, String[]> readLetters() {
    InputStream stream = Objects.requireNonNull(Lettering.class.getResourceAsStream("letters.txt"));
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
      return lines
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(";", -1))
          .collect(Collectors.toMap(fields -> Integer.valueOf(fields[0], 16), fields -> fields));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
