package covtree.density.tuning;

import covtree.density.fit.KernelMixture;
import org.jspecify.annotations.Nullable;

/** One way to spread the points, and how well it predicts those held out. */
public final class BlendCandidate {
  public final KernelFamily family;

  /** k, or for a blur its deviation in working units. */
  public final double scale;

  /** {@code columns[stratum][point]}: the density that a stratum's points give a held-out point. */
  final float[][] columns;

  /** The shaped kernels of a large table's one trial, which the final fit carries on from. */
  public @Nullable KernelMixture fitted;

  BlendCandidate(KernelFamily family, double scale, float[][] columns) {
    this.family = family;
    this.scale = scale;
    this.columns = columns;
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
