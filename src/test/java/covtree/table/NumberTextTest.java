package covtree.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing and reading numbers, against the JDK's parser and exact decimal arithmetic. */
class NumberTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "7",
        "-120000",
        "0.1",
        "-2.5",
        "0.00001",
        "1.5E-6",
        "0.30000000000000004",
        "2E23",
        "999999999999999",
        "1E15",
        "5E-324",
        "1.7976931348623157E308",
        "NaN",
        "-Infinity"
      })
  void writesThePlainestForm(String text) {
    assertEquals(text, ShortestDecimal.toString(Double.parseDouble(text)));
  }

  @Test
  void writesTheShortestDigitsThatReadBackAndOfThoseTheNearest() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      checkShortest(Double.longBitsToDouble(random.nextLong(0x7FF0000000000000L)));
      checkShortest(random.nextInt(100_000_000) / Math.pow(10, random.nextInt(12)));
      checkShortest(random.nextFloat() * 1000);
    }
    for (int exponent = -1074; exponent < 1024; exponent++) {
      checkShortest(Math.scalb(1.0, exponent));
      checkShortest(Math.nextDown(Math.scalb(1.0, exponent)));
    }
  }

  private static void checkShortest(double value) {
    String text = ShortestDecimal.toString(value);
    assertEquals(value, Double.parseDouble(text));
    assertEquals(value, parse(text), text);
    BigDecimal exact = new BigDecimal(value);
    BigDecimal written = new BigDecimal(text).stripTrailingZeros();
    int digits = written.precision();
    if (digits > 1) {
      assertNotEquals(value, round(exact, digits - 1, RoundingMode.UP), text);
      assertNotEquals(value, round(exact, digits - 1, RoundingMode.DOWN), text);
    }
    if (round(exact, digits, RoundingMode.HALF_EVEN) == value) {
      BigDecimal nearest = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      assertEquals(0, nearest.compareTo(written), text);
    }
  }

  private static double round(BigDecimal exact, int digits, RoundingMode mode) {
    return Double.parseDouble(exact.round(new MathContext(digits, mode)).toString());
  }

  @Test
  void readsTheNearestDoubleWithEitherDecimalMark() {
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      String format = "%." + random.nextInt(22) + (random.nextBoolean() ? "e" : "f");
      String text = String.format(Locale.ROOT, format, value);
      assertEquals(Double.parseDouble(text), parse(text), text);
      assertEquals(Double.parseDouble(text), parse(text.replace('.', ',')), text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-", ".", "e5", "1e", "1e+", "1.2.3", "1,", "0x10", "1f", "--1", "2²", "1 2"})
  void doesNotReadWhatIsNoNumber(String text) {
    assertEquals(Double.NaN, parse(text));
    assertEquals(Double.NaN, NumberParser.parse(text, NumberParser.NO_MARK));
  }

  private static double parse(String text) {
    return NumberParser.parse(text.getBytes(US_ASCII), 0, text.length(), NumberParser.NO_MARK);
  }
}
