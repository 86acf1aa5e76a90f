package covtree.imagej.density;

import java.math.BigDecimal;

/** Sizes that people would choose themselves, close enough together to stand in for any other. */
public final class RoundSizes {
  private static final String[] DIGITS = {"1", "1.5", "2", "2.5", "3", "4", "5", "8", "10"};

  private RoundSizes() {}

  /** The round size whose ratio to the given one is nearest to 1. */
  public static BigDecimal nearest(double size) {
    int power = (int) Math.floor(Math.log10(size));
    BigDecimal best = BigDecimal.ONE;
    double leastMiss = Double.POSITIVE_INFINITY;
    for (String digits : DIGITS) {
      BigDecimal round = new BigDecimal(digits).scaleByPowerOfTen(power);
      double miss = Math.abs(Math.log(round.doubleValue() / size));
      if (miss < leastMiss) {
        leastMiss = miss;
        best = round;
      }
    }
    return best.stripTrailingZeros();
  }
}
