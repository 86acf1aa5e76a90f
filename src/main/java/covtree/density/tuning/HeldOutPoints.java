package covtree.density.tuning;

import covtree.density.fit.DensityStrata;
import covtree.density.fit.PreparedCloud;
import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.PointCloud;
import covtree.density.points.PrecisionClass;
import covtree.density.points.WorkingDomain;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The points that judge an estimate, each with the other folds that may be used to predict it. */
public final class HeldOutPoints {
  /** More folds are tried until this many points have been held out. Tuned on simulated scenes. */
  private static final int ENOUGH_POINTS = 25_000;

  /** Of a large table, each stratum keeps this many held-out points, or this share of the table. */
  private static final int POINTS_PER_STRATUM = 32_000;

  private static final double SHARE_PER_STRATUM = 0.01;

  /** One fold held out. */
  static final class Trial {
    /** Prepared without a look at the points held out. */
    final PreparedCloud training;

    private final List<PrecisionClass> classes;
    private final List<SiteHierarchy> sites;
    private final int offset;
    private final int size;

    private Trial(
        PreparedCloud training,
        List<PrecisionClass> classes,
        List<SiteHierarchy> sites,
        int offset) {
      this.training = training;
      this.classes = classes;
      this.sites = sites;
      this.offset = offset;
      size = classes.stream().mapToInt(precision -> precision.cloud.size).sum();
    }

    static Trial of(PointCloud training, PointCloud held, int offset, Workers workers) {
      List<PrecisionClass> classes = PrecisionClass.divide(held, workers);
      List<SiteHierarchy> sites = new ArrayList<>();
      classes.forEach(
          precision ->
              sites.add(SiteHierarchy.over(precision.cloud.positions, precision.cloud.keys)));
      return new Trial(PreparedCloud.of(training, workers), classes, sites, offset);
    }

    /** Adds a layer's density, as this trial's points see it, to columns that span all trials. */
    void add(KernelLayer layer, float[][] columns, Workers workers) {
      for (int i = 0; i < classes.size(); i++) {
        PrecisionClass precision = classes.get(i);
        float[][] densities = new float[columns.length][precision.cloud.size];
        layer.seenWith(precision.errorVariances).addAt(sites.get(i), densities, workers);
        for (int channel = 0; channel < columns.length; channel++) {
          for (int point = 0; point < precision.cloud.size; point++) {
            columns[channel][offset + precision.index(point)] += densities[channel][point];
          }
        }
      }
    }
  }

  public final int size;

  /** Whether the folds are blocks of frames. */
  public final boolean byFrame;

  final WorkingDomain domain;
  final List<Trial> trials;

  /** What each point stands for, with any others at its position. They average 1. */
  final float[] weights;

  /** Whether a point may be the same source as the one before it. */
  final boolean[] repeats;

  private HeldOutPoints(WorkingDomain domain, List<Trial> trials, boolean byFrame) {
    this.domain = domain;
    this.trials = trials;
    this.byFrame = byFrame;
    size = trials.stream().mapToInt(trial -> trial.size).sum();
    weights = new float[size];
    repeats = new boolean[size];
  }

  /** The strata say which points are rare, and so must all be kept when a fold is thinned. */
  public static HeldOutPoints of(PointCloud cloud, DensityStrata strata, Workers workers) {
    CrossValidationFolds folds = CrossValidationFolds.deal(cloud, workers);
    double[] places =
        Passes.sums(
            cloud.size,
            DensityStrata.COUNT,
            workers,
            (from, to) -> places(cloud, strata, from, to));
    double kept = Math.max(POINTS_PER_STRATUM, SHARE_PER_STRATUM * cloud.size);
    double[] chances =
        Arrays.stream(places)
            .map(count -> Math.min(1, kept * CrossValidationFolds.COUNT / Math.max(1, count)))
            .toArray();
    IntToDoubleFunction chance = point -> chances[strata.nearest(point)];
    boolean oneIsEnough = Arrays.stream(places).sum() >= CrossValidationFolds.COUNT * ENOUGH_POINTS;
    List<int[]> judges =
        chooseJudges(cloud, folds, chance, oneIsEnough ? 1 : ENOUGH_POINTS, workers);
    Trial[] trials = new Trial[judges.size()];
    forEach(
        "Grading points",
        trials.length,
        workers,
        (index, inner) -> {
          int fold = folds.fold(judges.get(index)[0]);
          PointCloud training = cloud.subset(point -> folds.fold(point) != fold, inner);
          int offset = judges.subList(0, index).stream().mapToInt(before -> before.length).sum();
          trials[index] = Trial.of(training, cloud.select(judges.get(index), inner), offset, inner);
        });
    HeldOutPoints held = new HeldOutPoints(cloud.domain, Arrays.asList(trials), folds.byFrame());
    held.weigh(cloud, folds, judges, chance);
    return held;
  }

  /** The points that judge in each fold, for as many folds as it takes to have enough. */
  private static List<int[]> chooseJudges(
      PointCloud cloud,
      CrossValidationFolds folds,
      IntToDoubleFunction chance,
      int enough,
      Workers workers) {
    List<int[]> judges = new ArrayList<>();
    for (int index = 0, total = 0; index < CrossValidationFolds.COUNT && total < enough; index++) {
      int fold = index;
      int[] chosen =
          Passes.indices(
              cloud.size,
              workers,
              i ->
                  folds.fold(i) == fold
                      && folds.judges(i)
                      && !cloud.repeats(i)
                      && CrossValidationFolds.hash(~cloud.keys[i]) < chance.applyAsDouble(i));
      if (chosen.length > 0
          && IntStream.range(0, cloud.size).anyMatch(i -> folds.fold(i) != fold)) {
        judges.add(chosen);
        total += chosen.length;
      }
    }
    return judges;
  }

  private void weigh(
      PointCloud cloud,
      CrossValidationFolds folds,
      List<int[]> judges,
      IntToDoubleFunction chance) {
    double sum = 0;
    int at = 0;
    for (int[] points : judges) {
      // Few separate points come within this distance by chance.
      double close = StrictMath.pow(domain.volume() / points.length, 1.0 / domain.dimensions) / 4;
      for (int i = 0; i < points.length; i++, at++) {
        weights[at] = (float) (cloud.weightFrom(points[i]) / chance.applyAsDouble(points[i]));
        repeats[at] = i > 0 && folds.related(points[i - 1], points[i], close);
        sum += weights[at];
      }
    }
    for (int i = 0; i < size; i++) {
      weights[i] *= (float) (size / sum);
    }
  }

  /** Runs a job on every trial, then scales the columns that it filled so that flat is 1. */
  void fill(String stage, float[][] columns, Workers workers, BiConsumer<Trial, Workers> job) {
    forEach(stage, trials.size(), workers, (index, inner) -> job.accept(trials.get(index), inner));
    for (Trial trial : trials) {
      float scale = (float) (domain.volume() / trial.training.cloud.mass);
      for (float[] column : columns) {
        for (int i = trial.offset; i < trial.offset + trial.size; i++) {
          column[i] *= scale;
        }
      }
    }
  }

  /** Many trials take a thread each. A few large ones take all threads in turn. */
  private static void forEach(
      String stage, int trials, Workers workers, BiConsumer<Integer, Workers> job) {
    if (trials > 3) {
      workers.forEach(stage, trials, trial -> job.accept(trial, workers.nested()));
    } else {
      for (int trial = 0; trial < trials; trial++) {
        job.accept(trial, workers);
      }
    }
  }

  /** How many separate positions of each stratum a run of points has. */
  private static double[] places(PointCloud cloud, DensityStrata strata, int from, int to) {
    double[] places = new double[DensityStrata.COUNT];
    for (int point = from; point < to; point++) {
      places[strata.nearest(point)] += cloud.repeats(point) ? 0 : 1;
    }
    return places;
  }
}
