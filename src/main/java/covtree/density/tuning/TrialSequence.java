package covtree.density.tuning;

import covtree.density.fit.DensityStrata;
import covtree.density.points.PointCloud;
import covtree.density.points.PointSubset;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Holds out one fold of a cloud after another, for as long as more points are wanted. */
final class TrialSequence {
  /** A large table's fold is thinned to this many points in each stratum. Tuned for speed. */
  private static final int POINTS_PER_STRATUM = 7000;

  private final PointCloud cloud;
  private final DensityStrata strata;
  private final CrossValidationFolds folds;

  /** For each stratum, the chance that a point is kept. Rare strata keep all of theirs. */
  private final double[] chances;

  private int nextFold;

  private TrialSequence(
      PointCloud cloud, DensityStrata strata, CrossValidationFolds folds, double[] chances) {
    this.cloud = cloud;
    this.strata = strata;
    this.folds = folds;
    this.chances = chances;
  }

  static TrialSequence of(PointCloud cloud, DensityStrata strata, Workers workers) {
    double[] chances =
        Passes.sums(
            cloud.size,
            DensityStrata.BY_DENSITY,
            workers,
            (from, to) -> places(cloud, strata, from, to));
    double kept = POINTS_PER_STRATUM * CrossValidationFolds.COUNT;
    Arrays.setAll(chances, stratum -> Math.min(1, kept / Math.max(1, chances[stratum])));
    return new TrialSequence(cloud, strata, CrossValidationFolds.deal(cloud, workers), chances);
  }

  /** The next folds, until that many points are held out or no fold is left. */
  HeldOutPoints next(int enough, Workers workers) {
    List<int[]> chosen = new ArrayList<>();
    for (int total = 0; nextFold < CrossValidationFolds.COUNT && total < enough; nextFold++) {
      int fold = nextFold;
      int[] judges = Passes.indices(cloud.size, workers, point -> judges(point, fold));
      if (judges.length > 0
          && IntStream.range(0, cloud.size).anyMatch(i -> folds.fold(i) != fold)) {
        chosen.add(judges);
        total += judges.length;
      }
    }
    HeldOutTrial[] trials = new HeldOutTrial[chosen.size()];
    HeldOutPoints.forEach(
        "Setting points aside",
        trials.length,
        workers,
        (i, inner) -> trials[i] = trial(chosen.get(i), inner));
    return HeldOutPoints.of(Arrays.asList(trials), folds.byFrame());
  }

  private boolean judges(int point, int fold) {
    return folds.fold(point) == fold
        && folds.judges(point)
        && !cloud.repeats(point)
        && CrossValidationFolds.hash(~cloud.keys[point]) < chances[strata.nearest(point)];
  }

  private HeldOutTrial trial(int[] judges, Workers workers) {
    // Few separate points come within this distance by chance.
    double close =
        StrictMath.pow(cloud.domain.volume() / judges.length, 1.0 / cloud.domain.dimensions) / 4;
    float[] weights = new float[judges.length];
    boolean[] repeats = new boolean[judges.length];
    for (int i = 0; i < judges.length; i++) {
      weights[i] = (float) (cloud.weightFrom(judges[i]) / chances[strata.nearest(judges[i])]);
      repeats[i] = i > 0 && folds.related(judges[i - 1], judges[i], close);
    }
    int fold = folds.fold(judges[0]);
    PointSubset training =
        PointSubset.of(
            cloud, Passes.indices(cloud.size, workers, point -> folds.fold(point) != fold));
    return HeldOutTrial.of(training, cloud.select(judges, workers), weights, repeats, workers);
  }

  /** How many separate positions of each stratum a run of points has. */
  private static double[] places(PointCloud cloud, DensityStrata strata, int from, int to) {
    double[] places = new double[DensityStrata.BY_DENSITY];
    for (int point = from; point < to; point++) {
      places[strata.nearest(point)] += cloud.repeats(point) ? 0 : 1;
    }
    return places;
  }
}
