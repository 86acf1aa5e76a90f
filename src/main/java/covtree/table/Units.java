package covtree.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The units of length and angle that CovTree can recognize and convert. */
public final class Units {
  public static final String PIXEL = "pixel";
  public static final String DEGREE = "deg";

  /** An hour of right ascension, which is 15 degrees. */
  public static final String HOUR_ANGLE = "hourangle";

  private static final String MICROMETRE = "µm";
  private static final Map<String, String> SYMBOLS = new HashMap<>();
  private static final Map<String, BigDecimal> METRES = new HashMap<>();
  private static final Map<String, BigDecimal> ARCSECONDS = new HashMap<>();

  static {
    define(METRES, "1e-12", "pm picometer picometre");
    define(METRES, "1e-10", "Å angstrom ångström");
    define(METRES, "1e-9", "nm nano nanometer nanometre нм");
    // "?m" and "£gm" are what ASCII and Big5 make of it.
    define(METRES, "1e-6", MICROMETRE + " um ?m £gm micron micrometer micrometre мкм");
    define(METRES, "1e-3", "mm millimeter millimetre");
    define(METRES, "1e-2", "cm centimeter centimetre");
    define(METRES, "0.0254", "inch inches");
    define(METRES, "1", "m meter metre");
    define(METRES, "1e3", "km kilometer kilometre");
    define(ARCSECONDS, "1e-3", "mas");
    define(ARCSECONDS, "1", "arcsec");
    define(ARCSECONDS, "60", "arcmin");
    define(ARCSECONDS, "3600", "deg degree °");
    define(ARCSECONDS, "54000", HOUR_ANGLE);
    define(ARCSECONDS, "206264.80624709636", "rad radian");
    spell(PIXEL + " px pix pxl voxel");
  }

  private Units() {}

  private static void define(Map<String, BigDecimal> sizes, String size, String spellings) {
    sizes.put(spell(spellings), new BigDecimal(size));
  }

  private static String spell(String spellings) {
    String[] words = spellings.split(" ", -1);
    for (String word : words) {
      SYMBOLS.put(word.toLowerCase(Locale.ROOT), words[0]);
      if (word.length() > 4) {
        SYMBOLS.put(word + "s", words[0]);
      }
    }
    return words[0];
  }

  /** The usual symbol for a unit however it is spelled; an unknown unit as it is. */
  public static String symbol(String unit) {
    String word = unit.trim().toLowerCase(Locale.ROOT);
    return isGarbledMicrometre(word) ? MICROMETRE : SYMBOLS.getOrDefault(word, unit.trim());
  }

  /** Every code page and mistaken decoding turns the micro sign into one or two other letters. */
  private static boolean isGarbledMicrometre(String word) {
    int last = word.length() - 1;
    return (last == 1 || last == 2)
        && word.charAt(last) == 'm'
        && word.charAt(0) > 0x7F
        && word.charAt(last - 1) > 0x7F;
  }

  public static boolean isKnown(String unit) {
    String symbol = symbol(unit);
    return symbol.equals(PIXEL) || isPhysical(symbol);
  }

  public static boolean isPhysical(String symbol) {
    return METRES.containsKey(symbol) || ARCSECONDS.containsKey(symbol);
  }

  /** How many of the second unit make one of the first; NaN if they do not convert. */
  public static double ratio(String from, String to) {
    Map<String, BigDecimal> sizes = METRES.containsKey(symbol(from)) ? METRES : ARCSECONDS;
    BigDecimal above = sizes.get(symbol(from));
    BigDecimal below = sizes.get(symbol(to));
    if (above == null || below == null) {
      return symbol(from).equalsIgnoreCase(symbol(to)) ? 1 : Double.NaN;
    }
    return above.divide(below, MathContext.DECIMAL128).doubleValue();
  }
}
