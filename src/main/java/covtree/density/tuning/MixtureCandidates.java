package covtree.density.tuning;

import covtree.density.fit.DensityStrata;
import covtree.density.fit.InitialKernels;
import covtree.density.fit.KernelMixture;
import covtree.density.fit.MixtureFitter;
import covtree.task.Workers;
import java.util.Arrays;

/** The round and the shaped candidate of one k, fitted in every trial. */
final class MixtureCandidates {
  final BlendCandidate round;
  final BlendCandidate shaped;

  /** The typical distance to the k-th neighbour. */
  double radius;

  private MixtureCandidates(int k, float[][] columns) {
    round = new BlendCandidate(KernelFamily.ROUND, k, Arrays.copyOf(columns, DensityStrata.COUNT));
    shaped =
        new BlendCandidate(
            KernelFamily.SHAPED,
            k,
            Arrays.copyOfRange(columns, DensityStrata.COUNT, columns.length));
  }

  static MixtureCandidates fit(int k, HeldOutPoints held, Workers workers) {
    float[][] columns = new float[2 * DensityStrata.COUNT][held.size];
    MixtureCandidates pair = new MixtureCandidates(k, columns);
    held.fill(
        "Trying k = " + k, columns, workers, (trial, inner) -> pair.fit(k, held, trial, inner));
    return pair;
  }

  private void fit(int k, HeldOutPoints held, HeldOutPoints.Trial trial, Workers workers) {
    InitialKernels seeds = InitialKernels.of(trial.training.cloud, k, workers);
    MixtureFitter fit = MixtureFitter.of(trial.training, k, workers);
    workers.overlap(
        () -> {
          KernelMixture mixture = fit.shaped(seeds);
          trial.add(fit.shareOut(mixture), shaped.columns, workers);
          shaped.fitted = held.trials.size() == 1 ? mixture : null;
        },
        () -> {
          trial.add(fit.shareOut(fit.round(seeds)), round.columns, workers);
          if (trial == held.trials.get(0)) {
            radius = seeds.typicalRadius();
          }
        });
  }
}
