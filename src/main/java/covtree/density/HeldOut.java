package covtree.density;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The points that judge an estimate, each with the other folds that may be used to predict it. */
final class HeldOut {
  /** More folds are tried until this many points have been held out. */
  private static final int ENOUGH_POINTS = 25_000;

  /** Of a large table, each grade keeps this many held-out points, or this share of the table. */
  private static final int POINTS_PER_GRADE = 32_000;

  private static final double SHARE_PER_GRADE = 0.01;

  /** One fold held out. */
  static final class Trial {
    final Cloud training;
    private final Blocks sites;
    private final int offset;

    Trial(Cloud training, Cloud held, int offset) {
      this.training = training;
      this.sites = new Blocks(held.positions, held.keys);
      this.offset = offset;
    }

    /** Adds a layer's density at this trial's points to columns that span all trials. */
    void add(Layer layer, float[][] columns, Workers workers) {
      layer.addAt(sites, columns, offset, workers);
    }
  }

  final List<Trial> trials = new ArrayList<>();
  final int size;

  /** What each point stands for, with any others at its position. They average 1. */
  final float[] weights;

  /** Whether a point may be the same source as the one before it. */
  final boolean[] repeats;

  /** The grades say which points are rare, and so must all be kept when a fold is thinned. */
  HeldOut(Cloud cloud, Folds folds, Grades grades, Workers workers) {
    double[] placesByGrade =
        Passes.sums(
            cloud.size, Grades.COUNT, workers, (from, to) -> places(cloud, grades, from, to));
    double places = Arrays.stream(placesByGrade).sum();
    double kept = Math.max(POINTS_PER_GRADE, SHARE_PER_GRADE * cloud.size);
    double[] chances =
        Arrays.stream(placesByGrade)
            .map(count -> Math.min(1, kept * Folds.COUNT / Math.max(1, count)))
            .toArray();
    List<Cloud> held = new ArrayList<>();
    int total = 0;
    for (int index = 0; index < Folds.COUNT && total < ENOUGH_POINTS; index++) {
      int fold = index;
      Cloud points =
          cloud.subset(
              i ->
                  folds.fold(i) == fold
                      && folds.judges(i)
                      && !cloud.repeats(i)
                      && Folds.hash(~cloud.keys[i]) < chances[grades.nearest(i)],
              workers);
      Cloud training = cloud.subset(i -> folds.fold(i) != fold, workers);
      if (points.size > 0 && training.size > 0) {
        trials.add(new Trial(training, points, total));
        held.add(points);
        total += points.size;
      }
      if (places >= Folds.COUNT * ENOUGH_POINTS && !trials.isEmpty()) {
        break;
      }
    }
    size = total;
    weights = new float[size];
    repeats = new boolean[size];
    double sum = 0;
    int at = 0;
    for (Cloud points : held) {
      // Few separate points come within this distance by chance.
      double close =
          StrictMath.pow(cloud.domain.volume() / points.size, 1.0 / cloud.domain.dimensions) / 4;
      for (int i = 0; i < points.size; i++, at++) {
        int source = points.sources[i];
        weights[at] = (float) (cloud.weightFrom(source) / chances[grades.nearest(source)]);
        repeats[at] = i > 0 && folds.related(points.sources[i - 1], source, close);
        sum += weights[at];
      }
    }
    for (int i = 0; i < size; i++) {
      weights[i] *= (float) (size / sum);
    }
  }

  /**
   * Runs a job on every trial, by its index, then scales the columns that it filled so that a flat
   * density is 1.
   */
  void fill(String stage, float[][] columns, Workers workers, BiConsumer<Integer, Workers> job) {
    forEach(stage, workers, job);
    for (int index = 0; index < trials.size(); index++) {
      Trial trial = trials.get(index);
      int end = index + 1 < trials.size() ? trials.get(index + 1).offset : size;
      float scale = (float) (trial.training.domain.volume() / trial.training.mass);
      for (float[] column : columns) {
        for (int i = trial.offset; i < end; i++) {
          column[i] *= scale;
        }
      }
    }
  }

  /** Grades each trial's training points, without a look at those held out. */
  Grades[] grade(Workers workers) {
    Grades[] grades = new Grades[trials.size()];
    forEach(
        "Grading points",
        workers,
        (trial, inner) -> grades[trial] = new Grades(trials.get(trial).training, inner));
    return grades;
  }

  /** Many trials take a thread each. A few large ones take all threads in turn. */
  private void forEach(String stage, Workers workers, BiConsumer<Integer, Workers> job) {
    if (trials.size() > 3) {
      workers.forEach(stage, trials.size(), trial -> job.accept(trial, workers.nested()));
    } else {
      for (int trial = 0; trial < trials.size(); trial++) {
        job.accept(trial, workers);
      }
    }
  }

  /** How many separate positions of each grade a run of points has. */
  private static double[] places(Cloud cloud, Grades grades, int from, int to) {
    double[] places = new double[Grades.COUNT];
    for (int point = from; point < to; point++) {
      places[grades.nearest(point)] += cloud.repeats(point) ? 0 : 1;
    }
    return places;
  }
}
