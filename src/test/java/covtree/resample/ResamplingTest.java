package covtree.resample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.geometry.PointSet;
import covtree.resample.HalfSplits.Basis;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResamplingTest {
  private static final Workers WORKERS = new Workers(2, Progress.SILENT);

  private final Random random = new Random(1);

  /** Emissions at random sites, each seen in several consecutive frames, in order of time. */
  private PointSet movie(int sites, int emissions, int repeats, double side, double precision) {
    double[] places = random.doubles(2L * sites, 0, side).toArray();
    double[] coordinates = new double[2 * emissions * repeats];
    for (int emission = 0; emission < emissions; emission++) {
      int site = sites == emissions ? emission : random.nextInt(sites);
      for (int i = 0; i < 2 * repeats; i++) {
        coordinates[2 * emission * repeats + i] =
            places[2 * site + i % 2] + precision * random.nextGaussian();
      }
    }
    return new PointSet(2, coordinates);
  }

  private static int[] all(PointSet points) {
    return IntStream.range(0, points.size()).toArray();
  }

  private static HalfSplits byFrames(PointSet points) {
    return HalfSplits.of(
        points, Arrays.stream(all(points)).asDoubleStream().toArray(), all(points));
  }

  private static double resolution(PointSet points, double side) {
    double[] field = {0, 0, side, side};
    return RingCorrelation.of(points, byFrames(points), field, WORKERS).resolution();
  }

  @Test
  void theResolutionOfPointSourcesIsTheClosedForm() {
    // With m emissions a site, b rows each and g = exp(-(2 pi sigma q)^2), the correlation is
    // (m b g / 2) / (m b g / 2 + 1 + (b - 1) g), which is 1/7 at g = 1 / (3 m b - b + 1).
    for (int repeats : new int[] {1, 4}) {
      for (double side : new double[] {3000, 80_000}) {
        double expected = 2 * Math.PI * 10 / Math.sqrt(Math.log(3 * 5 * repeats - repeats + 1));
        double found = resolution(movie(1000, 5000, repeats, side, 10), side);
        assertEquals(expected, found, 0.05 * expected, repeats + " rows in " + side);
      }
    }
  }

  @Test
  void blinksAloneGiveNoResolution() {
    assertTrue(resolution(movie(5000, 5000, 6, 3000, 10), 3000) > 300);
  }

  @Test
  void theErrorOfAHistogramCountsEmissionsAndNotRows() {
    PointSet points = movie(6400, 6400, 4, 40, 0);
    Function<int[], float[][]> histogram =
        members -> {
          float[] counts = new float[1600];
          for (int point : members) {
            counts[40 * (int) points.get(point, 1) + (int) points.get(point, 0)] += 1e-30f;
          }
          counts[7] = Float.NaN;
          return new float[][] {counts};
        };
    HalfSplits byRows = HalfSplits.of(points, null, all(points));
    assertEquals(Basis.ROW_ORDER, byRows.basis());
    for (HalfSplits halves : new HalfSplits[] {byFrames(points), byRows}) {
      float[][] whole = histogram.apply(all(points));
      float[] errors = new StandardError(40, 3, false).of(whole, halves, histogram, WORKERS)[0];
      assertTrue(Float.isNaN(errors[7]));
      // Four emissions a pixel, of four rows each, have a variance of 4 * 4 * 4.
      double sum = IntStream.range(8, 1600).mapToDouble(i -> Math.pow(1e30 * errors[i], 2)).sum();
      assertEquals(64, sum / 1592, 6);
    }
  }

  @Test
  void rowsSortedByPlaceAreDealtByPosition() {
    double[] coordinates = random.doubles(4000).toArray();
    IntStream.range(0, 2000).forEach(point -> coordinates[2 * point] = point);
    PointSet points = new PointSet(2, coordinates);
    HalfSplits halves = HalfSplits.of(points, new double[2000], all(points));
    assertEquals(Basis.POSITIONS, halves.basis());
    assertEquals(2000, halves.half(0, 0).length + halves.half(0, 1).length);
    assertEquals(20, Arrays.stream(halves.half(0, 0)).filter(point -> point < 40).count(), 10);
  }
}
