package covtree.density.tuning;

import covtree.density.fit.BlurKernels;
import covtree.density.fit.KernelMixture;
import covtree.density.fit.PreparedCloud;
import covtree.density.kernel.KernelLayer;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One way to spread the points, and how well it predicts those held out. */
final class BlendCandidate {
  final KernelFamily family;

  /** k, or for a blur its deviation in working units. */
  final double scale;

  /** {@code columns[stratum][point]}: the density that a stratum's points give a held-out point. */
  final float[][] columns;

  /** For each stratum, the mean that {@link HiddenNoise} needs. */
  final double[] hiddenInverseVolumes;

  /** The kernels of each trial, which the final fit carries on from. A blur has none. */
  final List<KernelMixture> fitted;

  BlendCandidate(
      KernelFamily family,
      double scale,
      float[][] columns,
      double[] hiddenInverseVolumes,
      List<KernelMixture> fitted) {
    this.hiddenInverseVolumes = hiddenInverseVolumes;
    this.family = family;
    this.scale = scale;
    this.columns = columns;
    this.fitted = fitted;
  }

  /** A flat level, or a blur of that deviation, in every trial. */
  static BlendCandidate plain(
      KernelFamily family, double sigma, HeldOutPoints held, Workers workers) {
    return join(
        held.map("Trying blurs", workers, (trial, inner) -> plain(family, sigma, trial, inner)));
  }

  private static BlendCandidate plain(
      KernelFamily family, double sigma, HeldOutTrial trial, Workers workers) {
    PreparedCloud training = trial.training;
    TrialPrediction prediction = new TrialPrediction(trial);
    if (family == KernelFamily.FLAT) {
      prediction.add(KernelLayer.flat(training.points.domain, training.strataMasses), workers);
    } else {
      BlurKernels.byStratum(training, sigma, workers, layer -> prediction.add(layer, workers));
    }
    return prediction.toCandidate(family, sigma, Collections.emptyList());
  }

  /** One candidate from its results on several sets of held-out points, in their order. */
  static BlendCandidate join(List<BlendCandidate> parts) {
    BlendCandidate first = parts.get(0);
    int size = parts.stream().mapToInt(part -> part.columns[0].length).sum();
    float[][] columns = new float[first.columns.length][size];
    List<KernelMixture> fitted = new ArrayList<>();
    int at = 0;
    for (BlendCandidate part : parts) {
      for (int stratum = 0; stratum < columns.length; stratum++) {
        System.arraycopy(part.columns[stratum], 0, columns[stratum], at, part.columns[0].length);
      }
      at += part.columns[0].length;
      fitted.addAll(part.fitted);
    }
    return new BlendCandidate(
        first.family, first.scale, columns, first.hiddenInverseVolumes, fitted);
  }

  /** The density from all strata together. */
  float[] total() {
    float[] total = new float[columns[0].length];
    for (float[] column : columns) {
      for (int i = 0; i < total.length; i++) {
        total[i] += column[i];
      }
    }
    return total;
  }
}
