package covtree.geometry;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they are written in notes. */
public final class Decimals {
  private Decimals() {}

  /** A number with at most so many significant digits. */
  public static String brief(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 15 ? rounded.toPlainString() : rounded.toString();
  }
}
