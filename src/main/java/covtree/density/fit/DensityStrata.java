package covtree.density.fit;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.ExposurePyramid;
import covtree.density.points.PointCells;
import covtree.density.points.PointCloud;
import covtree.density.points.Quantiles;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Strata points by the density around them, so that background, structure and bright spots can each
 * have their own blend. A point belongs in part to the two nearest strata, so no seam forms.
 */
public final class DensityStrata {
  public static final int COUNT = 4;

  private static final double PILOT_WIDTH = 0.35;
  private static final double PILOT_K = 3;

  /** Neighbouring strata differ by at least this in log density, which is well above the noise. */
  private static final double LEAST_STEP = 1;

  /**
   * A faint source is lost in the pilot, so a finer one counts where it is beyond its own noise.
   */
  private static final int SPOT_K = 16;

  private static final double SPOT_MARGIN = 1.5;

  /** With more points than this, the finer pilot would cost as much as all the rest. */
  private static final int MOST_POINTS_FOR_SPOTS = 250_000;

  private final PointCloud cloud;

  /** For each point, a number from 0 to {@code COUNT - 1}. */
  private final float[] places;

  private DensityStrata(PointCloud cloud, float[] places) {
    this.cloud = cloud;
    this.places = places;
  }

  public static DensityStrata of(PointCloud cloud, Workers workers) {
    int k = (int) Math.ceil(PILOT_K * StrictMath.cbrt(cloud.size));
    boolean seeksSpots = cloud.size <= MOST_POINTS_FOR_SPOTS && k > SPOT_K;
    PointCells cells =
        PointCells.of(
            cloud, 0, cloud.size, seeksSpots ? Math.min(4, k / 24.0) : k / 24.0, 0.5, workers);
    SiteHierarchy sites = SiteHierarchy.over(cells);
    double[] logs = logDensities(cloud, k, sites, workers);
    double[] ranked = logs.clone();
    double lowest = Quantiles.share(ranked, 0.02);
    // The top stratum lies beyond nearly every point, for spots that are rare and bright.
    double step = Math.max(LEAST_STEP, (Quantiles.share(ranked, 0.95) - lowest) / (COUNT - 2));
    if (seeksSpots) {
      double[] fine = logDensities(cloud, SPOT_K, sites, workers);
      Arrays.setAll(logs, cell -> Math.max(logs[cell], fine[cell] - SPOT_MARGIN));
    }
    float[] places = new float[cloud.size];
    workers.forRanges(
        "Grading points",
        cells.size,
        cells.grain(),
        () ->
            (from, to) -> {
              for (int cell = from; cell < to; cell++) {
                float place =
                    (float) Math.max(0, Math.min(COUNT - 1, (logs[cell] - lowest) / step));
                Arrays.fill(places, cells.starts[cell], cells.starts[cell + 1], place);
              }
            });
    return new DensityStrata(cloud, places);
  }

  private static double[] logDensities(
      PointCloud cloud, int k, SiteHierarchy sites, Workers workers) {
    float[][] densities = new float[1][sites.to(0)];
    KernelLayer.ofMasses(
            InitialKernels.of(cloud, k, 1, workers).kernels(PILOT_WIDTH), KernelProfile.BELL, false)
        .addAt(sites, densities, workers);
    double least = 1e-6 * cloud.mass / cloud.domain.volume();
    double[] logs = new double[densities[0].length];
    ExposurePyramid exposure = cloud.domain.exposurePyramid();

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

  /** The stratum that a point belongs to most. */
  public int nearest(int point) {
    return Math.round(places[point]);
  }

  /** {@code masses[stratum][cell]}, for cells of points that have those indices in this cloud. */
  float[][] masses(PointCells cells, IntUnaryOperator indices, Workers workers) {
    float[][] masses = new float[COUNT][cells.size];
    workers.forRanges(
        "Grading points",
        cells.size,
        cells.grain(),
        () -> (from, to) -> add(cells, indices, from, to, masses));
    return masses;
  }

  private void add(PointCells cells, IntUnaryOperator indices, int from, int to, float[][] masses) {
    for (int cell = from; cell < to; cell++) {
      for (int i = cells.starts[cell]; i < cells.starts[cell + 1]; i++) {
        int point = indices.applyAsInt(i);
        int below = Math.min(COUNT - 2, (int) places[point]);
        float above = places[point] - below;
        masses[below][cell] += cloud.weight(point) * (1 - above);
        masses[below + 1][cell] += cloud.weight(point) * above;
      }
    }
  }

  /** The mass of each stratum. */
  public double[] totals(Workers workers) {
    return Passes.sums(places.length, COUNT, workers, this::totals);
  }

  private double[] totals(int from, int to) {
    double[] totals = new double[COUNT];
    for (int point = from; point < to; point++) {
      int below = Math.min(COUNT - 2, (int) places[point]);
      double above = places[point] - below;
      totals[below] += cloud.weight(point) * (1 - above);
      totals[below + 1] += cloud.weight(point) * above;
    }
    return totals;
  }
}
