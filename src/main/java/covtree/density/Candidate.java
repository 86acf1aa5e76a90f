package covtree.density;

import org.jspecify.annotations.Nullable;

/** One way to spread the points, and how well it predicts those held out. */
final class Candidate {
  final Family family;

  /** k, or for a blur its deviation in working units. */
  final double scale;

  /** {@code columns[grade][point]}: the density that a grade's points give a held-out point. */
  final float[][] columns;

  /** The shaped kernels of a large table's one trial, which the final fit carries on from. */
  @Nullable Mixture fitted;

  Candidate(Family family, double scale, float[][] columns) {
    this.family = family;
    this.scale = scale;
    this.columns = columns;
  }

  /** The density from all grades together. */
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
