package covtree.density.tuning;

import covtree.density.fit.KernelMixture;
import covtree.density.kernel.KernelLayer;
import covtree.density.points.PointSubset;
import covtree.density.points.PrecisionClass;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;

/** Sums what a candidate's layers predict for the points that one trial holds out. */
final class TrialPrediction {
  private final HeldOutTrial trial;
  private final float[][] columns;
  private final double[] hidden;

  TrialPrediction(HeldOutTrial trial) {
    this.trial = trial;
    hidden = new double[trial.training.strata.count];
    columns = new float[hidden.length][trial.weights.length];
  }

  /** Adds a layer's density as the held-out points see it, on a scale where a flat density is 1. */
  void add(KernelLayer layer, Workers workers) {
    PointSubset training = trial.training.points;

    for (int i = 0; i < trial.classes.size(); i++) {
      PrecisionClass group = trial.classes.get(i);
      float[][] densities = new float[columns.length][group.points.size];
      KernelLayer seen = layer.seenWith(group.errorVariances);
      seen.addAt(trial.sites.get(i), densities, workers);
      double correction = trial.reference == null ? 1 : trial.reference.correction(seen, workers);
      float scale = (float) (correction * training.domain.volume() / training.mass);
      for (int stratum = 0; stratum < columns.length; stratum++) {
        for (int point = 0; point < group.points.size; point++) {
          columns[stratum][group.points.index(point)] += scale * densities[stratum][point];
        }
      }
      if (training.hasPrecisions()) {
        double[] sums = HiddenNoise.inverseVolumes(layer, group.errorVariances);
        double share = (double) group.points.size / trial.weights.length;
        Arrays.setAll(hidden, stratum -> hidden[stratum] + share * sums[stratum]);
      }
    }
  }

  BlendCandidate toCandidate(KernelFamily family, double scale, List<KernelMixture> fitted) {
    double[] means = new double[hidden.length];
    Arrays.setAll(
        means,
        stratum ->
            hidden[stratum] > 0 ? hidden[stratum] / trial.training.strataMasses[stratum] : 0);
    return new BlendCandidate(family, scale, columns, means, fitted);
  }
}
