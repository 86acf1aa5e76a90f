package covtree.table;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Writes a double with the fewest digits that read back as the same double.
 *
 * <p>{@link Double#toString} will not do: its digits changed in Java 19. The method here is
 * Giulietti's Schubfach. Scaled by the right power of ten, the interval of reals that round to the
 * double holds at least one integer and at most one multiple of ten, so there are four candidates.
 */
public final class ShortestDecimal {
  /** No number takes more bytes than this. */
  public static final int LONGEST = 32;

  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT_BIAS = 1075;
  private static final int LARGEST_POWER = 324;
  private static final double LOG10_OF_2 = StrictMath.log10(2);
  private static final double LOG10_OF_THREE_QUARTERS = StrictMath.log10(0.75);
  private static final long LOW_HALF = 0xFFFFFFFFL;

  // Filled on demand. Racing threads store equal objects, whose fields are final.
  private static final PowerOfTen[] POWERS = new PowerOfTen[2 * LARGEST_POWER + 1];

  private ShortestDecimal() {}

  public static String toString(double value) {
    byte[] bytes = new byte[LONGEST];
    return new String(bytes, 0, write(value, bytes, 0), StandardCharsets.US_ASCII);
  }

  /** Writes the value at an offset, and returns the offset after it. */
  public static int write(double value, byte[] out, int offset) {
    int at = offset;
    if (value < 0) {
      out[at++] = '-';
    }
    double size = Math.abs(value);
    if (size < 1e15 && size == Math.rint(size)) {
      return writeWhole((long) size, out, at);
    }
    if (Double.isFinite(size)) {
      return writeShortest(size, out, at);
    }
    for (byte letter : Double.toString(size).getBytes(StandardCharsets.US_ASCII)) {
      out[at++] = letter;
    }
    return at;
  }

  private static int writeShortest(double size, byte[] out, int at) {
    long bits = Double.doubleToRawLongBits(size);
    int biased = (int) (bits >>> FRACTION_BITS);
    long fraction = bits & ((1L << FRACTION_BITS) - 1);
    long significand = biased == 0 ? fraction : fraction | (1L << FRACTION_BITS);
    int binaryExponent = Math.max(biased, 1) - EXPONENT_BIAS;
    // Just below a power of two the doubles lie twice as close.
    boolean lopsided = fraction == 0 && biased > 1;
    int exponent =
        (int) Math.floor(binaryExponent * LOG10_OF_2 + (lopsided ? LOG10_OF_THREE_QUARTERS : 0));

    // All three are in quarters of 10^exponent. An odd significand loses ties, so its ends are out.
    PowerOfTen scale = power(-exponent);
    long open = significand & 1;
    long low = scale.times(4 * significand - (lopsided ? 1 : 2), binaryExponent) + open;
    long exact = scale.times(4 * significand, binaryExponent);
    long high = scale.times(4 * significand + 2, binaryExponent) - open;

    long floor = exact >> 2;
    long tens = floor - floor % 10;
    long digits;
    if (4 * tens >= low) {
      digits = tens;
    } else if (4 * (tens + 10) <= high) {
      digits = tens + 10;
    } else {
      boolean floorIsNearer = (exact & 3) + (floor & 1) <= 2;
      digits = 4 * floor >= low && (floorIsNearer || 4 * (floor + 1) > high) ? floor : floor + 1;
    }
    return layOut(digits, exponent, out, at);
  }

  private static int layOut(long allDigits, int lastPlace, byte[] out, int offset) {
    long digits = allDigits;
    int exponent = lastPlace;
    for (; digits % 10_000 == 0; digits /= 10_000) {
      exponent += 4;
    }
    for (; digits % 10 == 0; digits /= 10) {
      exponent++;
    }
    int length = length(digits);
    int beforePoint = length + exponent;
    if (exponent >= 0 || beforePoint < -4) {
      int at = writeWithPoint(digits, length, 1, out, offset);
      out[at++] = 'E';
      return write(beforePoint - 1, out, at);
    }
    return beforePoint > 0
        ? writeWithPoint(digits, length, beforePoint, out, offset)
        : writeWithPoint(digits, 1 - exponent, 1, out, offset);
  }

  private static int writeWithPoint(long digits, int length, int beforePoint, byte[] out, int at) {
    if (beforePoint == length) {
      return writeWhole(digits, out, at);
    }
    long whole = writeLast(digits, length - beforePoint, out, at + beforePoint + 1);
    out[at + beforePoint] = '.';
    writeLast(whole, beforePoint, out, at);
    return at + length + 1;
  }

  private static int writeWhole(long number, byte[] out, int at) {
    int length = length(number);
    writeLast(number, length, out, at);
    return at + length;
  }

  /** Writes the last digits of a number, and returns what is left of it. */
  private static long writeLast(long number, int count, byte[] out, int at) {
    long rest = number;
    for (int i = at + count - 1; i >= at; i--) {
      long tenth = rest / 10;
      out[i] = (byte) ('0' + rest - 10 * tenth);
      rest = tenth;
    }
    return rest;
  }

  private static int length(long number) {
    int length = 1;
    for (long limit = 10; number >= limit; limit *= 10) {
      length++;
    }
    return length;
  }

  private static PowerOfTen power(int exponent) {
    PowerOfTen power = POWERS[exponent + LARGEST_POWER];
    if (power == null) {
      power = new PowerOfTen(exponent);
      POWERS[exponent + LARGEST_POWER] = power;
    }
    return power;
  }

  /** The leading 128 bits of a power of ten, rounded up. */
  private static final class PowerOfTen {
    private final long high;
    private final long low;
    private final int bitsBeforePoint;

    PowerOfTen(int exponent) {
      BigInteger whole = BigInteger.TEN.pow(Math.abs(exponent));
      bitsBeforePoint = exponent >= 0 ? whole.bitLength() : 1 - whole.bitLength();
      BigInteger above = (exponent >= 0 ? whole : BigInteger.ONE).shiftLeft(128);
      BigInteger below = exponent >= 0 ? BigInteger.ONE : whole;
      above = above.shiftLeft(Math.max(0, -bitsBeforePoint));
      below = below.shiftLeft(Math.max(0, bitsBeforePoint));
      BigInteger leading = above.add(below).subtract(BigInteger.ONE).divide(below);
      high = leading.shiftRight(64).longValue();
      low = leading.longValue();
    }

    /** This times factor times 2^exponent, rounded down, and made odd if that was inexact. */
    long times(long factor, int exponent) {
      long shifted = factor << (exponent + bitsBeforePoint);
      long carried = upperProduct(low, shifted);
      long middle = high * shifted + carried;
      long whole =
          upperProduct(high, shifted) + (Long.compareUnsigned(middle, carried) < 0 ? 1 : 0);
      return middle >>> 1 == 0 ? whole : whole | 1;
    }

    private static long upperProduct(long a, long b) {
      long cross = (a >>> 32) * (b & LOW_HALF) + (((a & LOW_HALF) * (b & LOW_HALF)) >>> 32);
      long other = (a & LOW_HALF) * (b >>> 32) + (cross & LOW_HALF);
      return (a >>> 32) * (b >>> 32) + (cross >>> 32) + (other >>> 32);
    }
  }
}
