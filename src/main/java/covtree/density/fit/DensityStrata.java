package covtree.density.fit;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.ExposurePyramid;
import covtree.density.points.PointCells;
import covtree.density.points.PointSubset;
import covtree.density.points.Quantiles;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * Sorts points into strata by the density around them, so that background, structure and bright
 * spots can each have their own blend. A point belongs in part to the two nearest strata, so no
 * seam forms. The constants were tuned on simulated filaments, spots and noise.
 */
public final class DensityStrata {
  public static final int COUNT = 4;

  /** A place between two strata is one of this many, so that it fits a byte. */
  private static final int STEPS = 32;

  /** The pilot density's kernels, in distances to the k-th point; and k over the cube root of n. */
  private static final double PILOT_WIDTH = 0.35;

  private static final double PILOT_K = 3;

  /** Neighboring strata differ by at least this in log density, which is well above the noise. */
  private static final double LEAST_STEP = 1;

  /**
   * A faint source is lost in the pilot, so a finer one counts where it is beyond its own noise.
   */
  private static final int SPOT_K = 16;

  private static final double SPOT_MARGIN = 1.5;

  /** With more points than this, the finer pilot would cost as much as all the rest. */
  private static final int MOST_POINTS_FOR_SPOTS = 250_000;

  private final PointSubset points;

  /** By index in the cloud, a place from 0 to {@code COUNT - 1}, in steps. */
  private final byte[] places;

  private DensityStrata(PointSubset points, byte[] places) {
    this.points = points;
    this.places = places;
  }

  public static DensityStrata of(PointSubset points, Workers workers) {
    int k = (int) Math.ceil(PILOT_K * StrictMath.cbrt(points.size));
    boolean seeksSpots = points.size <= MOST_POINTS_FOR_SPOTS && k > SPOT_K;
    PointCells cells =
        PointCells.of(
            points, 0, points.size, seeksSpots ? Math.min(4, k / 24.0) : k / 24.0, 0.5, workers);
    SiteHierarchy sites = SiteHierarchy.over(cells);
    double[] logs = logDensities(points, k, sites, workers);
    double[] ranked = logs.clone();
    double lowest = Quantiles.share(ranked, 0.02);
    // The top stratum lies beyond nearly every point, for spots that are rare and bright.
    double step = Math.max(LEAST_STEP, (Quantiles.share(ranked, 0.95) - lowest) / (COUNT - 2));
    if (seeksSpots) {
      double[] fine = logDensities(points, SPOT_K, sites, workers);
      Arrays.setAll(logs, cell -> Math.max(logs[cell], fine[cell] - SPOT_MARGIN));
    }
    byte[] places = new byte[points.cloud.size];
    workers.forRanges(
        "Sorting points by density",
        cells.size,
        cells.grain(),
        () ->
            (from, to) -> {
              for (int cell = from; cell < to; cell++) {
                double place = Math.max(0, Math.min(COUNT - 1, (logs[cell] - lowest) / step));
                byte steps = (byte) Math.round(place * STEPS);
                for (int i = cells.starts[cell]; i < cells.starts[cell + 1]; i++) {
                  places[points.index(i)] = steps;
                }
              }
            });
    return new DensityStrata(points, places);
  }

  private static double[] logDensities(
      PointSubset points, int k, SiteHierarchy sites, Workers workers) {
    float[][] densities = new float[1][sites.to(0)];
    KernelLayer.ofMasses(
            InitialKernels.of(points, k, 1, workers).kernels(PILOT_WIDTH),
            KernelProfile.BELL,
            false)
        .addAt(sites, densities, workers);
    double least = 1e-6 * points.mass / points.domain.volume();
    double[] logs = new double[densities[0].length];
    ExposurePyramid exposure = points.domain.exposurePyramid();

    Passes.each(
        logs.length,
        workers,
        cell -> {
          // The density of the points as seen, so that a dim corner falls in a low stratum.
          float seen = exposure == null ? 1 : exposure.at(sites.positions, cell);
          logs[cell] = Math.log(seen * densities[0][cell] + least);
        });
    return logs;
  }

  /** The stratum that the cloud's point of that index belongs to most. */
  public int nearest(int point) {
    return (places[point] + STEPS / 2) / STEPS;
  }

  /** {@code masses[stratum][cell]}, for cells of these points or of some of them. */
  float[][] masses(PointCells cells, Workers workers) {
    float[][] masses = new float[COUNT][cells.size];
    workers.forRanges(
        "Sorting points by density",
        cells.size,
        cells.grain(),
        () ->
            (from, to) -> {
              double[] sums = new double[COUNT];
              for (int cell = from; cell < to; cell++) {
                weigh(cells.points, cells.starts[cell], cells.starts[cell + 1], sums);
                for (int stratum = 0; stratum < COUNT; stratum++) {
                  masses[stratum][cell] = (float) sums[stratum];
                }
              }
            });
    return masses;
  }

  /** The mass of each stratum. */
  double[] totals(Workers workers) {
    return Passes.sums(
        points.size, COUNT, workers, (from, to) -> weigh(points, from, to, new double[COUNT]));
  }

  /** Fills in each stratum's mass in a run of points, whose places change only now and then. */
  private double[] weigh(PointSubset some, int from, int to, double[] sums) {
    Arrays.fill(sums, 0);
    for (int i = from; i < to; ) {
      int place = places[some.index(i)];
      double mass = 0;
      for (; i < to && places[some.index(i)] == place; i++) {
        mass += some.cloud.weight(some.index(i));
      }
      int below = Math.min(COUNT - 2, place / STEPS);
      double above = (double) place / STEPS - below;
      sums[below] += mass * (1 - above);
      sums[below + 1] += mass * above;
    }
    return sums;
  }
}
