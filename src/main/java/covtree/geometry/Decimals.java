package covtree.geometry;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they are written in notes and keys. */
public final class Decimals {
  private Decimals() {}

  /** A finite number with no exponent, in the fewest digits that read back as the same number. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A number with at most so many significant digits. */
  public static String brief(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 15 ? rounded.toPlainString() : rounded.toString();
  }
}
