package covtree.segment.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.geometry.Raster;
import covtree.geometry.Selection;
import covtree.task.Workers;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Sums that skip a run's middle, against sums over every pixel. */
class RowPrefixSumsTest {
  /** So long a row of 24-bit values wraps its running sums around. */
  private static final int WIDTH = 200_000;

  private final Random random = new Random(1);
  private final float[] pixels = new float[WIDTH];
  private final PixelFeatures features = features();

  private PixelFeatures features() {
    for (int x = 0; x < WIDTH; x++) {
      pixels[x] = IntensityQuantizer.LARGEST - random.nextInt(1 << 22);
    }
    Raster raster =
        new Raster(new Object[][] {{pixels}}, WIDTH, new Selection(0, 0, WIDTH, 1, null), null);
    Workers workers = Workers.allCores();
    return PixelFeatures.gray(raster, PixelRuns.valid(raster, workers), workers);
  }

  @Test
  void runsOfAnyLengthAndPlaceHaveTheirPixelsSums() {
    assertTrue(features.prefixSums.covers(0, PixelRuns.LONGEST));
    for (int trial = 0; trial < 400; trial++) {
      int length = trial < 200 ? 2 + trial : PixelRuns.LONGEST >> random.nextInt(6);
      int from = trial % 5 == 0 ? WIDTH - length : random.nextInt(WIDTH - length);
      checkSpread(from, from + length);
      checkMoments(from, from + length);
    }
  }

  private void checkSpread(int from, int to) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger squares = BigInteger.ZERO;
    for (int x = from; x < to; x++) {
      BigInteger value = BigInteger.valueOf((long) pixels[x]);
      sum = sum.add(value);
      squares = squares.add(value.pow(2));
    }
    FeatureSums spread = new FeatureSums(1);
    spread.addRun(features, 0, from, to);
    assertEquals(sum.longValueExact(), spread.sums[0]);
    BigInteger count = BigInteger.valueOf(to - from);
    double error = squares.multiply(count).subtract(sum.pow(2)).doubleValue() / (to - from);
    assertEquals(error, spread.error(), 1e-15 * error);
  }

  private void checkMoments(int from, int to) {
    double weight = 0;
    double first = 0;
    double second = 0;
    for (int x = from; x < to; x++) {
      double offset = x - from;
      weight += pixels[x];
      first += pixels[x] * offset;
      second += pixels[x] * offset * offset;
    }
    PositionMoments moments = new PositionMoments(from, 0, 0);
    moments.addRun(features, 0, from, to);
    assertEquals(weight, moments.weight());
    assertEquals(from + first / weight, moments.mean(0), 1e-9);
    double variance = second / weight - Math.pow(first / weight, 2);
    assertEquals(variance, moments.covariance(1, new double[] {1})[0], 1e-11 * variance);
  }
}
