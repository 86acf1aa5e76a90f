package covtree.density.fit;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.PointCells;
import covtree.density.points.PointCloud;
import covtree.task.Workers;

/**
 * Fits the overlapping kernels of one k to a cloud, by a few rounds of EM.
 *
 * <p>Each round gives a kernel the mean and covariance of its share of the points. Unlike the
 * covariance of the k nearest, that has a ridge's true width as its fixed point, and moves the
 * kernel onto the ridge. A flat level competes for the points, and takes the lone ones.
 */
public final class MixtureFitter {
  /** Points are grouped in cells of at most k over this many. */
  private static final double CELLS_PER_NEIGHBORHOOD = 32;

  private static final double FINEST_CELL = 0.5;

  // Each family's rounds, starting deviation in distances to the k-th point, and flat share.
  private static final int ROUND_ROUNDS = 4;
  private static final double ROUND_START = 0.55;
  private static final double ROUND_FLAT = 0.05;

  private static final int SHAPED_ROUNDS = 10;
  private static final double SHAPED_START = 0.5;
  private static final double SHAPED_FLAT = 0.5;

  /** The flat level is held up at first, until the kernels have found the structure. */
  private static final double HELD_FLAT = 0.3;

  /** For all but the last rounds, cells this much larger do as well and cost less. */
  private static final double ROUGH_CELLS = 4;

  private static final int ROUGH_ROUNDS = 8;

  /** Enough for kernels that were fitted to most of the points to take in the rest. */
  private static final int REFINING_ROUNDS = 2;

  private static final double LEAST_FLAT = 1e-9;

  /** What several fits at once may need, as measured. Beyond so many points they need no more. */
  private static final double OVERLAP_BYTES_PER_POINT = 800;

  private static final int MOST_OVERLAP_POINTS = 1_000_000;

  public final int k;

  private final PointCloud cloud;
  private final PointCells cells;
  private final SiteHierarchy blocks;
  private final float[][] cellMasses;
  private final PointCells rough;
  private final SiteHierarchy roughBlocks;
  private final Workers workers;

  public MixtureFitter(PointCloud cloud, int k, DensityStrata strata, Workers workers) {
    this.cloud = cloud;
    this.k = k;
    this.workers = workers;
    cells = cells(1);
    cellMasses = strata.masses(cells, workers);
    rough = cells(ROUGH_CELLS);
    blocks = SiteHierarchy.over(cells);
    roughBlocks = SiteHierarchy.over(rough);
  }

  public KernelMixture round(InitialKernels seeds) {
    KernelMixture mixture = new KernelMixture(seeds.kernels(ROUND_START), false, ROUND_FLAT);
    for (int round = 1; round < ROUND_ROUNDS; round++) {
      improve(mixture, rough, roughBlocks, 0);
    }
    improve(mixture, cells, blocks, 0);
    return mixture;
  }

  public KernelMixture shaped(InitialKernels seeds) {
    KernelMixture mixture = new KernelMixture(seeds.kernels(SHAPED_START), true, SHAPED_FLAT);

    for (int round = 1; round <= SHAPED_ROUNDS; round++) {
      boolean early = round <= ROUGH_ROUNDS;
      double held = HELD_FLAT * (SHAPED_ROUNDS - round) / SHAPED_ROUNDS;
      improve(mixture, early ? rough : cells, early ? roughBlocks : blocks, held);
    }
    return mixture;
  }

  /** Carries on, in place, from a mixture that was fitted to most of this cloud. */
  public KernelMixture refine(KernelMixture mixture) {
    for (int round = 0; round < REFINING_ROUNDS; round++) {
      improve(mixture, cells, blocks, 0);
    }
    return mixture;
  }

  /** Workers that overlap a cloud's fits where memory allows. The results are the same. */
  public static Workers overlapIfRoom(PointCloud cloud, Workers workers) {
    return workers.overlappingIfRoom(
        OVERLAP_BYTES_PER_POINT * Math.min(cloud.size, MOST_OVERLAP_POINTS));
  }

  private PointCells cells(double coarseness) {
    double mostPoints = coarseness * k / CELLS_PER_NEIGHBORHOOD;
    return PointCells.of(cloud, 0, cloud.size, mostPoints, FINEST_CELL, workers);
  }

  private void improve(
      KernelMixture mixture, PointCells points, SiteHierarchy index, double heldFlat) {
    int width = MomentAccumulator.width(cloud.domain.dimensions);
    ExpectationStep shares =
        new ExpectationStep(
            index, mixture.kernels, mixture.flat, width, new MomentAccumulator(points), workers);
    workers.forRanges(
        "Fitting kernels",
        shares.footprints.size,
        2048,
        () -> new MaximizationStep(mixture, shares, k));
    mixture.flat = Math.max(shares.flatPart(points.weights), (heldFlat + LEAST_FLAT) * cloud.mass);
  }

  /** Shares the whole mass of each stratum among a mixture, in a channel of its own. */
  public KernelLayer load(KernelMixture mixture) {
    KernelList kernels = mixture.kernels;

    int channels = cellMasses.length;
    ExpectationStep.Tally tally =
        (hits, run, scales, sums, at) -> {
          for (int channel = 0; channel < channels; channel++) {
            float[] amounts = cellMasses[channel];
            float sum = 0;
            for (int hit = hits.runStarts[run]; hit < hits.runStarts[run + 1]; hit++) {
              int cell = hits.sites[hit];
              sum += hits.values[hit] * scales[cell - hits.from] * amounts[cell];
            }
            sums[at + channel] += sum;
          }
        };
    ExpectationStep shares =
        new ExpectationStep(blocks, kernels, mixture.flat, channels, tally, workers);
    float[][] amounts = new float[channels][kernels.size];
    double[] flatMasses = new double[channels];
    workers.forEach(
        "Fitting kernels",
        channels,
        channel -> {
          flatMasses[channel] = shares.flatPart(cellMasses[channel]);
          for (int footprint = 0; footprint < shares.footprints.size; footprint++) {
            amounts[channel][shares.footprints.kernels[footprint]] +=
                (float) shares.sums[footprint * channels + channel];
          }
        });
    return new KernelLayer(kernels, KernelProfile.BELL, mixture.shaped, amounts, flatMasses);
  }
}
