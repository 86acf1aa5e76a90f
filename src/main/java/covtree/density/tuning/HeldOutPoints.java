package covtree.density.tuning;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** The held-out points of several trials, one trial after another. */
final class HeldOutPoints {
  final List<HeldOutTrial> trials;
  final int size;

  /** Whether the folds are blocks of frames. */
  final boolean byFrame;

  /** The trials' weights, scaled to average 1. */
  final float[] weights;

  /** Whether a point may be the same source as the one before it. */
  final boolean[] repeats;

  private HeldOutPoints(List<HeldOutTrial> trials, boolean byFrame) {
    this.trials = trials;
    this.byFrame = byFrame;
    size = trials.stream().mapToInt(trial -> trial.weights.length).sum();
    weights = new float[size];
    repeats = new boolean[size];
  }

  static HeldOutPoints of(List<HeldOutTrial> trials, boolean byFrame) {
    HeldOutPoints held = new HeldOutPoints(trials, byFrame);
    double sum = 0;
    int at = 0;
    for (HeldOutTrial trial : trials) {
      for (int point = 0; point < trial.weights.length; point++, at++) {
        held.weights[at] = trial.weights[point];
        held.repeats[at] = trial.repeats[point];
        sum += trial.weights[point];
      }
    }
    for (int point = 0; point < held.size; point++) {
      held.weights[point] *= (float) (held.size / sum);
    }
    return held;
  }

  /** These points, followed by others. */
  HeldOutPoints plus(HeldOutPoints more) {
    List<HeldOutTrial> all = new ArrayList<>(trials);
    all.addAll(more.trials);
    return of(all, byFrame);
  }

  /** Runs a job on every trial, and lists what it gives. */
  <T> List<T> map(String stage, Workers workers, BiFunction<HeldOutTrial, Workers, T> job) {
    List<T> results = new ArrayList<>(Collections.nCopies(trials.size(), null));
    forEach(
        stage,
        trials.size(),
        workers,
        (i, inner) -> results.set(i, job.apply(trials.get(i), inner)));
    return results;
  }

  /** Many trials take a thread each. A few large ones take all threads in turn. */
  static void forEach(String stage, int trials, Workers workers, BiConsumer<Integer, Workers> job) {
    if (trials > 3) {
      workers.forEach(stage, trials, trial -> job.accept(trial, workers.nested()));
    } else {
      for (int trial = 0; trial < trials; trial++) {
        job.accept(trial, workers);
      }
    }
  }
}
