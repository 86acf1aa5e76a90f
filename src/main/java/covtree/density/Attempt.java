package covtree.density;

import covtree.task.Workers;
import java.util.Arrays;

/** The round and the shaped candidate of one k, fitted in every trial. */
final class Attempt {
  final Candidate round;
  final Candidate shaped;

  /** The typical distance to the k-th neighbour. */
  double radius;

  /** There is one set of grades for each trial. */
  Attempt(int k, HeldOut held, Grades[] grades, Workers workers) {
    float[][] columns = new float[2 * Grades.COUNT][held.size];
    round = new Candidate(Family.ROUND, k, Arrays.copyOf(columns, Grades.COUNT));
    shaped =
        new Candidate(Family.SHAPED, k, Arrays.copyOfRange(columns, Grades.COUNT, columns.length));
    held.fill(
        "Trying k = " + k,
        columns,
        workers,
        (index, inner) -> fit(k, held, index, grades[index], inner));
  }

  private void fit(int k, HeldOut held, int index, Grades grades, Workers workers) {
    HeldOut.Trial trial = held.trials.get(index);
    Seeds seeds = new Seeds(trial.training, k, workers);
    KernelFit fit = new KernelFit(trial.training, k, grades, workers);
    workers.overlap(
        () -> {
          Mixture mixture = fit.shaped(seeds);
          trial.add(fit.load(mixture), shaped.columns, workers);
          shaped.fitted = held.trials.size() == 1 ? mixture : null;
        },
        () -> {
          trial.add(fit.load(fit.round(seeds)), round.columns, workers);
          if (index == 0) {
            radius = seeds.typicalRadius();
          }
        });
  }
}
