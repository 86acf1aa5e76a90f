package covtree.resample;

import covtree.geometry.PointSet;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * The Fourier ring correlation of two halves of the points, and the resolution that it gives.
 *
 * <p>It is taken on histograms, since any smoothing or sharpening would change it. Their pixels are
 * chosen to suit the resolution. A field that is wider than the histogram is wrapped around it,
 * which samples the same Fourier transform at fewer frequencies, so the cost does not grow.
 */
public final class RingCorrelation {
  /** The conventional level at which the halves are said to stop agreeing. */
  public static final double THRESHOLD = 1.0 / 7;

  private static final int SIDE = 512;
  private static final int RINGS = SIDE / 2;

  /** Pixels are made a quarter of the resolution, so that binning hardly lowers the curve. */
  private static final int WANTED_RING = SIDE / 4;

  /** The outline of the field correlates up to about this ring, whatever it holds. */
  private static final int LAST_RING_OF_OUTLINE = 8;

  /** Each ring is pooled with those within this share of its frequency. Chosen, not tuned. */
  private static final double POOLING = 0.05;

  /** The weight falls to 0 over this share of the field at each edge. Chosen, not tuned. */
  private static final double TAPER = 0.125;

  private static final int SPLITS = 4;

  /** While the halves agree at every ring, pixels are made this much finer. */
  private static final int ZOOM = 4;

  private static final int MOST_ZOOMS = 8;

  private final double pixel;
  private final double[] correlations;

  private RingCorrelation(double pixel, double[] correlations) {
    this.pixel = pixel;
    this.correlations = correlations;
  }

  /**
   * Correlates the points that lie in a field.
   *
   * @param field its corners, as x0, y0, x1, y1
   */
  public static RingCorrelation of(
      PointSet points, HalfSplits halves, double[] field, Workers workers) {
    double coarsest = Math.max(field[2] - field[0], field[3] - field[1]) / SIDE;
    double pixel = coarsest;
    for (int zoom = 0; zoom < MOST_ZOOMS; zoom++) {
      double ring = at(pixel, 1, points, halves, field, workers).crossing();
      if (!Double.isNaN(ring)) {
        // A histogram that is wider than the field would add no independent frequencies.
        pixel = Math.min(coarsest, pixel * WANTED_RING / ring);
        break;
      }
      pixel /= ZOOM;
    }
    return at(pixel, SPLITS, points, halves, field, workers);
  }

  private static RingCorrelation at(
      double pixel,
      int splits,
      PointSet points,
      HalfSplits halves,
      double[] field,
      Workers workers) {
    double[][][] sums = new double[splits][][];
    workers.forEach(
        "Measuring the resolution",
        splits,
        split ->
            sums[split] =
                ringSums(
                    histogram(points, halves.half(split, 0), field, pixel),
                    histogram(points, halves.half(split, 1), field, pixel)));
    double[] raw = new double[RINGS];
    for (double[][] sum : sums) {
      for (int ring = 0; ring < RINGS; ring++) {
        double power = Math.sqrt(sum[ring][1] * sum[ring][2]);
        raw[ring] += power > 0 ? sum[ring][0] / power / splits : 0;
      }
    }
    double[] pooled = new double[RINGS];
    for (int ring = 0; ring < RINGS; ring++) {
      int reach = Math.min(RINGS - 1 - ring, (int) Math.round(POOLING * ring));
      pooled[ring] = Arrays.stream(raw, ring - reach, ring + reach + 1).sum() / (2 * reach + 1);
    }
    return new RingCorrelation(pixel, pooled);
  }

  private static double[][] histogram(PointSet points, int[] half, double[] field, double pixel) {
    double[][] counts = new double[SIDE][SIDE];
    for (int point : half) {
      double x = points.get(point, 0) - field[0];
      double y = points.get(point, 1) - field[1];
      counts[(int) ((long) (y / pixel) & (SIDE - 1))][(int) ((long) (x / pixel) & (SIDE - 1))] +=
          taper(x / (field[2] - field[0])) * taper(y / (field[3] - field[1]));
    }
    return counts;
  }

  /** A smooth step, which keeps the field's sharp edges from correlating at every frequency. */
  private static double taper(double place) {
    double depth = Math.max(0, Math.min(1, Math.min(place, 1 - place) / TAPER));
    return depth * depth * (3 - 2 * depth);
  }

  /** For each ring, the sums of the cross power and of each half's power. */
  private static double[][] ringSums(double[][] real, double[][] imaginary) {
    // One transform serves both halves: they are its even and odd parts.
    SquareFft.transform(real, imaginary);
    double[][] sums = new double[RINGS][3];
    for (int row = 0; row < RINGS; row++) {
      for (int column = 1 - RINGS; column < RINGS; column++) {
        int ring = (int) Math.round(Math.sqrt(row * row + column * column));
        if (ring < RINGS && (row > 0 || column >= 0)) {
          int here = column & (SIDE - 1);
          int mirrorRow = -row & (SIDE - 1);
          int mirror = -column & (SIDE - 1);
          double realA = real[row][here] + real[mirrorRow][mirror];
          double imagA = imaginary[row][here] - imaginary[mirrorRow][mirror];
          double realB = imaginary[row][here] + imaginary[mirrorRow][mirror];
          double imagB = real[mirrorRow][mirror] - real[row][here];
          sums[ring][0] += realA * realB + imagA * imagB;
          sums[ring][1] += realA * realA + imagA * imagA;
          sums[ring][2] += realB * realB + imagB * imagB;
        }
      }
    }
    return sums;
  }

  /** The ring at which the curve first falls under the threshold; NaN if it never does. */
  private double crossing() {
    for (int ring = 1; ring < RINGS; ring++) {
      if (correlations[ring] < THRESHOLD) {
        double fall = correlations[ring - 1] - correlations[ring];
        return fall > 0 ? Math.max(0, ring - (THRESHOLD - correlations[ring]) / fall) : 0;
      }
    }
    return Double.NaN;
  }

  /**
   * The finest period that the halves agree on, in the unit of the points. It is infinite if they
   * share no structure, and NaN if they agree at every scale, as copies of one point do.
   */
  public double resolution() {
    double ring = crossing();
    return ring <= LAST_RING_OF_OUTLINE ? Double.POSITIVE_INFINITY : SIDE * pixel / ring;
  }

  /** The number of points on the curve. */
  public int size() {
    return RINGS;
  }

  /** In cycles per unit of the points. */
  public double frequency(int ring) {
    return ring / (SIDE * pixel);
  }

  public double correlation(int ring) {
    return correlations[ring];
  }
}
