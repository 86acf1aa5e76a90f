package covtree.density.tuning;

import covtree.density.fit.PreparedCloud;
import covtree.density.kernel.KernelLayer;
import covtree.density.points.SymmetricMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * The noise in a deconvolved image that held-out points cannot see, because their own errors blur
 * it away. Unchecked, it would show as beads along an even structure.
 *
 * <p>Kernels of volume v, among points of density f, have a relative variance of 1 / (f v), which
 * costs half as many nats a point. Held-out points see less of it where a kernel is no longer than
 * their errors. A candidate must gain enough to pay for the rest.
 */
final class HiddenNoise {
  /**
   * Fitted kernels are noisier than that formula's fixed ones. Tuned on simulated tubes and pores.
   */
  private static final double PRICE = 3;

  /**
   * The most that is charged, in nats a point. Fine kernels that gain more than this have found
   * real detail, which the errors hide as much as they do the noise. Tuned likewise.
   */
  private static final double MOST_NATS_A_POINT = 0.015;

  /** The nats that each column costs with a weight of 1, in the order of {@link BlendWeights}. */
  private final double[] costs;

  /** How many of the held-out points each stratum explains. */
  private final double[] points;

  private HiddenNoise(int strata, int candidates) {
    points = new double[strata];
    costs = new double[strata * candidates];
  }

  /** For each stratum, the sum over a layer's kernels of mass times the 1 / v that is hidden. */
  static double[] inverseVolumes(KernelLayer layer, double[] errorVariances) {
    int dimensions = layer.kernels.domain.dimensions;
    double gaussian = StrictMath.pow(4 * Math.PI, dimensions / 2.0);
    double[] errors = new double[6];
    SymmetricMatrix.addDiagonal(errors, errorVariances);
    double[] sums = new double[layer.amounts.length];
    double[] covariance = new double[6];
    for (int kernel = 0; kernel < layer.kernels.size; kernel++) {
      layer.kernels.covariance(kernel, covariance);
      // Both traces are ruled by the long axis, along which the beads would lie.
      double errorShare =
          SymmetricMatrix.traceOfProduct(covariance, errors)
              / SymmetricMatrix.traceOfProduct(covariance, covariance);
      double seen = 1 / Math.sqrt(1 + errorShare);
      double hidden = (1 - seen) / Math.sqrt(SymmetricMatrix.determinant(covariance, dimensions));
      for (int stratum = 0; stratum < sums.length; stratum++) {
        sums[stratum] += layer.amounts[stratum][kernel] * hidden / gaussian;
      }
    }
    return sums;
  }

  /** Nothing is hidden if the points have no precision. The overall weights give the density f. */
  static HiddenNoise of(List<BlendCandidate> candidates, double[] overall, HeldOutPoints held) {
    int count = candidates.size();
    int strata = candidates.get(0).columns.length;
    HiddenNoise noise = new HiddenNoise(strata, count);
    double[] costs = noise.costs;
    PreparedCloud training = held.trials.get(0).training;
    if (!training.points.hasPrecisions()) {
      return noise;
    }
    float[][] parts = new float[strata][held.size];
    float[] density = new float[held.size];
    for (int column = 0; column < costs.length; column++) {
      float[] values = candidates.get(column % count).columns[column / count];
      for (int point = 0; point < held.size; point++) {
        float part = (float) overall[column % count] * values[point];
        parts[column / count][point] += part;
        density[point] += part;
      }
    }
    double flat = training.points.size / training.points.domain.volume();
    for (int stratum = 0; stratum < strata; stratum++) {

      double inverseDensities = 0;
      for (int point = 0; point < held.size; point++) {
        double part = held.weights[point] * parts[stratum][point] / (density[point] + 1e-9);

        noise.points[stratum] += part;
        inverseDensities += part / (flat * density[point] + 1e-9);
      }
      for (int candidate = 0; candidate < count; candidate++) {
        costs[stratum * count + candidate] =
            PRICE * inverseDensities * candidates.get(candidate).hiddenInverseVolumes[stratum];
      }
    }
    return noise;
  }

  boolean exists() {
    return Arrays.stream(costs).anyMatch(cost -> cost > 0);
  }

  /** Bans a column, and all those of its stratum that hide more noise. Says if it hides any. */
  boolean banFrom(int column, boolean[] banned) {
    int count = costs.length / points.length;
    int first = column / count * count;
    for (int other = first; costs[column] > 0 && other < first + count; other++) {
      banned[other] |= costs[other] >= costs[column];
    }
    return costs[column] > 0;
  }

  /** The nats that a blend costs. Two columns of a stratum share the noise of the smoother one. */
  double cost(double[] weights) {
    int count = costs.length / points.length;
    double total = 0;
    for (int stratum = 0; stratum < points.length; stratum++) {
      double sum = 0;
      int end = (stratum + 1) * count;
      for (int a = end - count; a < end; a++) {
        for (int b = end - count; costs[a] * weights[a] > 0 && b < end; b++) {
          sum += weights[a] * weights[b] * Math.min(costs[a], costs[b]);
        }
      }
      total += Math.min(sum, MOST_NATS_A_POINT * points[stratum]);
    }
    return total;
  }
}
