package covtree.density.fit;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelProfile;
import covtree.density.points.PointCloud;
import covtree.density.points.PrecisionClass;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Fits the overlapping kernels of one k to a cloud, by a few rounds of EM.
 *
 * <p>Each round gives a kernel the mean and covariance of its share of the points. Unlike the
 * covariance of the k nearest, that has a ridge's true width as its fixed point, and moves the
 * kernel onto the ridge. A flat level competes for the points, and takes the lone ones.
 *
 * <p>The constants were tuned on simulated filaments, tubes, spots and membranes, on photographs,
 * and on two tables of microtubules.
 */
public final class MixtureFitter {
  /** Points are grouped in cells of at most k over this many. */
  private static final double CELLS_PER_NEIGHBORHOOD = 32;

  /** But no table is cut into many more cells than this, which bounds the memory. */
  private static final double CELLS_OF_A_HUGE_TABLE = 800_000;

  /** In pixels, the width under which a cell is not halved. */
  private static final double FINEST_CELL = 0.5;

  private static final double FINEST_ROUGH_CELL = 1;

  /**
   * A cell of imprecise points may be this many of their deviations wide. So may one that starts a
   * kernel.
   */
  private static final double CELL_DEVIATIONS = 2;

  private static final double SEED_DEVIATIONS = 2;

  // Each family's rounds, starting deviation in distances to the k-th point, and flat share.
  private static final int ROUND_ROUNDS = 3;
  private static final double ROUND_START = 0.5;
  private static final double ROUND_FLAT = 0.05;

  private static final int SHAPED_ROUNDS = 8;
  private static final double SHAPED_START = 0.41;
  private static final double SHAPED_START_IN_3D = 0.5;
  private static final double SHAPED_FLAT = 0.5;

  /** Along a ridge EM has no preferred length, and a longer kernel averages more points. */
  private static final double STRETCH = 0.28;

  private static final double STRETCH_IN_3D = 0.15;

  /** The flat level is held up at first, until the kernels have found the structure. */
  private static final double HELD_FLAT = 0.3;

  /** For all but the last rounds, cells this much larger do as well and cost less. */
  private static final double ROUGH_CELLS = 4;

  private static final int FINE_ROUNDS = 2;

  /**
   * From so many points, one round on fine cells saves a sixth of the time for up to 2% more error.
   */
  private static final int MANY_POINTS = 50_000;

  private static final double LEAST_FLAT = 1e-9;

  /** What several fits at once may need, as measured. Beyond so many points they need no more. */
  private static final double OVERLAP_BYTES_PER_POINT = 800;

  private static final int MOST_OVERLAP_POINTS = 1_000_000;

  public final int k;

  private final PreparedCloud prepared;
  private final List<ClassCells> fine;
  private final List<ClassCells> rough;
  private final Workers workers;

  private MixtureFitter(
      PreparedCloud prepared,
      int k,
      List<ClassCells> fine,
      List<ClassCells> rough,
      Workers workers) {
    this.prepared = prepared;
    this.k = k;
    this.fine = fine;
    this.rough = rough;
    this.workers = workers;
  }

  public static MixtureFitter of(PreparedCloud prepared, int k, Workers workers) {
    return new MixtureFitter(
        prepared,
        k,
        group(prepared, k, 1, workers),
        group(prepared, k, ROUGH_CELLS, workers),
        workers);
  }

  /**
   * A fitter with one size of cell: fine ones, for refining, or rough ones, for fits of which only
   * the differences matter.
   */
  public static MixtureFitter onOneSize(
      PreparedCloud prepared, int k, boolean rough, Workers workers) {
    List<ClassCells> cells = group(prepared, k, rough ? ROUGH_CELLS : 1, workers);
    return new MixtureFitter(prepared, k, cells, cells, workers);
  }

  /** Workers that overlap a cloud's fits where memory allows. The results are the same. */
  public static Workers overlapIfRoom(PointCloud cloud, Workers workers) {
    return workers.overlappingIfRoom(
        OVERLAP_BYTES_PER_POINT * Math.min(cloud.size, MOST_OVERLAP_POINTS));
  }

  /** Where this k's kernels start. No two start much closer than the points' errors can tell. */
  public InitialKernels seeds() {
    double error =
        prepared.classes.stream().mapToDouble(PrecisionClass::leastDeviation).min().orElse(0);
    return InitialKernels.of(prepared.points, k, Math.max(1, SEED_DEVIATIONS * error), workers);
  }

  /** Fits round kernels, or shaped ones. */
  public KernelMixture fit(InitialKernels seeds, boolean shaped) {
    return shaped ? shaped(seeds) : round(seeds);
  }

  private KernelMixture round(InitialKernels seeds) {
    KernelMixture mixture = KernelMixture.start(seeds.kernels(ROUND_START), false, ROUND_FLAT);
    for (int round = 1; round <= ROUND_ROUNDS; round++) {
      improve(mixture, round < ROUND_ROUNDS ? rough : fine, 0, 0);
    }
    return mixture;
  }

  private KernelMixture shaped(InitialKernels seeds) {
    boolean plane = prepared.points.domain.dimensions == 2;
    KernelMixture mixture =
        KernelMixture.start(
            seeds.kernels(plane ? SHAPED_START : SHAPED_START_IN_3D), true, SHAPED_FLAT);
    double stretch = plane ? STRETCH : STRETCH_IN_3D;
    for (int round = 1; round <= SHAPED_ROUNDS; round++) {
      improve(
          mixture,
          round <= SHAPED_ROUNDS - fineRounds() ? rough : fine,
          HELD_FLAT * (SHAPED_ROUNDS - round) / SHAPED_ROUNDS,
          stretch);
    }
    return mixture;
  }

  /** Carries on, in place, from a mixture that was fitted to most of this cloud. */
  public KernelMixture refine(KernelMixture mixture) {
    for (int round = 0; round < fineRounds(); round++) {
      improve(mixture, fine, 0, 0);
    }
    return mixture;
  }

  /** Shares the whole mass of each stratum among a mixture, in a channel of its own. */
  public KernelLayer shareOut(KernelMixture mixture) {
    int channels = prepared.strata.count;
    float[][] amounts = new float[channels][mixture.kernels.size];
    double[] flatMasses = new double[channels];
    for (ClassCells group : fine) {
      float[][] cellMasses = group.masses(prepared.strata, workers);
      ExpectationStep step = expect(mixture, group, channels, new MassAccumulator(cellMasses));
      for (int channel = 0; channel < channels; channel++) {
        flatMasses[channel] += step.flatPart(cellMasses[channel]);
        for (int footprint = 0; footprint < step.footprints.size; footprint++) {
          amounts[channel][step.footprints.kernels[footprint]] +=
              step.sums[footprint * channels + channel];
        }
      }
    }
    return new KernelLayer(
        mixture.kernels, KernelProfile.BELL, mixture.shaped, amounts, flatMasses);
  }

  private static List<ClassCells> group(
      PreparedCloud prepared, int k, double coarseness, Workers workers) {
    List<ClassCells> groups = new ArrayList<>();
    for (PrecisionClass precision : prepared.classes) {
      double share = (double) precision.points.size / prepared.points.size;
      double width =
          Math.max(
              coarseness > 1 ? FINEST_ROUGH_CELL : FINEST_CELL,
              CELL_DEVIATIONS * precision.leastDeviation());
      double points =
          Math.max(
              coarseness * k / CELLS_PER_NEIGHBORHOOD,
              prepared.points.size / CELLS_OF_A_HUGE_TABLE);
      groups.add(prepared.cells(precision, Math.max(1, (int) (share * points)), width, workers));
    }
    return groups;
  }

  private int fineRounds() {
    return prepared.points.size < MANY_POINTS ? FINE_ROUNDS : 1;
  }

  private void improve(
      KernelMixture mixture, List<ClassCells> groups, double heldFlat, double stretch) {
    int width = KernelMoments.width(prepared.points.domain.dimensions);
    List<KernelMoments> moments = new ArrayList<>();
    double flat = 0;
    for (ClassCells group : groups) {
      ExpectationStep step = expect(mixture, group, width, new MomentAccumulator(group.cells));
      moments.add(KernelMoments.collect(step, group.precision.errorVariances, workers));
      flat += step.flatPart(group.cells.weights);
    }
    boolean deconvolves = prepared.points.hasPrecisions();
    workers.forRanges(
        "Fitting kernels",
        mixture.kernels.size,
        2048,
        () -> new MaximizationStep(mixture, moments, k, deconvolves, stretch));
    mixture.flat = Math.max(flat, (heldFlat + LEAST_FLAT) * prepared.points.mass);
  }

  private ExpectationStep expect(
      KernelMixture mixture, ClassCells group, int width, ExpectationStep.Tally tally) {
    KernelList seen = mixture.kernels.seenWith(group.precision.errorVariances);
    return ExpectationStep.run(group.sites, seen, mixture.flat, width, tally, workers);
  }
}
