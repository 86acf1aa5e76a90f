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
import java.util.function.IntToDoubleFunction;

/**
 * Sorts points into strata by the density around them, so that background, structure and bright
 * spots can each have their own blend. A point belongs in part to the two nearest strata, so no
 * seam forms. The constants were tuned on simulated filaments, spots and noise.
 */
public final class DensityStrata {
  /** How many strata there are by density. */
  public static final int BY_DENSITY = 4;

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

  /** By index in the cloud, a place from 0 to {@code BY_DENSITY - 1}, in steps. */
  private final byte[] places;

  /** Likewise the share that goes to the stratum of filaments. Empty if there is none. */
  private final byte[] filamentShares;

  /** The number of strata, with any for filaments. */
  public final int count;

  private DensityStrata(PointSubset points, byte[] places, byte[] filamentShares) {
    this.filamentShares = filamentShares;
    count = BY_DENSITY + (filamentShares.length > 0 ? 1 : 0);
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
    double step = Math.max(LEAST_STEP, (Quantiles.share(ranked, 0.95) - lowest) / (BY_DENSITY - 2));
    if (seeksSpots) {
      double[] fine = logDensities(points, SPOT_K, sites, workers);
      Arrays.setAll(logs, cell -> Math.max(logs[cell], fine[cell] - SPOT_MARGIN));
    }
    IntToDoubleFunction place =
        cell -> Math.max(0, Math.min(BY_DENSITY - 1, (logs[cell] - lowest) / step));
    return new DensityStrata(points, inSteps(cells, place, workers), new byte[0]);
  }

  /** These strata and a last one, to which each cell's points give a share of their mass. */
  DensityStrata withFilaments(PointCells cells, IntToDoubleFunction share, Workers workers) {
    return new DensityStrata(points, places, inSteps(cells, share, workers));
  }

  /** Each cell's value for each of its points, by index in the cloud. */
  private static byte[] inSteps(PointCells cells, IntToDoubleFunction value, Workers workers) {
    byte[] steps = new byte[cells.points.cloud.size];
    Passes.each(
        cells.size,
        workers,
        cell -> {
          byte rounded = (byte) Math.round(value.applyAsDouble(cell) * STEPS);
          for (int i = cells.starts[cell]; i < cells.starts[cell + 1]; i++) {
            steps[cells.points.index(i)] = rounded;
          }
        });
    return steps;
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

  /** The stratum by density that the cloud's point of that index belongs to most. */
  public int nearest(int point) {
    return (places[point] + STEPS / 2) / STEPS;
  }

  /** {@code masses[stratum][cell]}, for cells of these points or of some of them. */
  float[][] masses(PointCells cells, Workers workers) {
    float[][] masses = new float[count][cells.size];
    workers.forRanges(
        "Sorting points by density",
        cells.size,
        cells.grain(),
        () ->
            (from, to) -> {
              double[] sums = new double[count];
              for (int cell = from; cell < to; cell++) {
                weigh(cells.points, cells.starts[cell], cells.starts[cell + 1], sums);
                for (int stratum = 0; stratum < count; stratum++) {
                  masses[stratum][cell] = (float) sums[stratum];
                }
              }
            });
    return masses;
  }

  /** The mass of each stratum. */
  double[] totals(Workers workers) {
    return Passes.sums(
        points.size, count, workers, (from, to) -> weigh(points, from, to, new double[count]));
  }

  /** Fills in each stratum's mass in a run of points, whose places change only now and then. */
  private double[] weigh(PointSubset some, int from, int to, double[] sums) {
    Arrays.fill(sums, 0);
    for (int i = from; i < to; ) {
      int place = places[some.index(i)];
      int share = filamentShare(some.index(i));
      double mass = 0;
      for (;
          i < to && places[some.index(i)] == place && filamentShare(some.index(i)) == share;
          i++) {
        mass += some.cloud.weight(some.index(i));
      }
      sums[count - 1] += mass * share / STEPS;
      mass -= mass * share / STEPS;
      int below = Math.min(BY_DENSITY - 2, place / STEPS);
      double above = (double) place / STEPS - below;
      sums[below] += mass * (1 - above);
      sums[below + 1] += mass * above;
    }
    return sums;
  }

  private int filamentShare(int point) {
    return filamentShares.length > 0 ? filamentShares[point] : 0;
  }
}
