package covtree.imagej.picture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/** Numbers that read easily on a scale. */
final class RoundNumbers {
  /** Keeps a number that is round, but for its last bits, from being taken for its neighbor. */
  private static final double SLACK = 1e-9;

  private RoundNumbers() {}

  /** The greatest of 1, 2 or 5 times a power of ten that is at most the limit. */
  static double below(double limit) {
    int exponent = exponent(limit);
    double leading = limit * (1 + SLACK) / scaled(1, exponent);
    return scaled(leading >= 5 ? 5 : leading >= 2 ? 2 : 1, exponent);
  }

  /** A step that cuts a range into at most that many parts. */
  static double step(double range, int parts) {
    double step = below(range / parts);
    // One step up from 1, 2 or 5 is at most 2.5 times as large.
    return step * parts >= range * (1 - SLACK) ? step : below(2.5 * step);
  }

  /** The least multiple of the step that is at least the value. */
  static double up(double value, double step) {
    return step * Math.ceil(value / step - SLACK);
  }

  /** The multiples of the step in a range. */
  static double[] multiples(double least, double most, double step) {
    double first = Math.ceil(least / step - SLACK);
    int count = (int) (Math.floor(most / step + SLACK) - first) + 1;
    return IntStream.range(0, count).mapToDouble(i -> (first + i) * step).toArray();
  }

  static int exponent(double value) {
    return (int) Math.floor(StrictMath.log10(value * (1 + SLACK)));
  }

  static double scaled(double value, int exponent) {
    return BigDecimal.valueOf(value).scaleByPowerOfTen(exponent).doubleValue();
  }

  /** Without the noise of the last bits, and with a true minus sign. */
  static String text(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(10))
        .stripTrailingZeros()
        .toPlainString()
        .replace('-', '−');
  }
}
