package covtree.density.tuning;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the weights of columns that maximize held-out likelihood. The columns come in groups of
 * equal size, and the weights of each group are at least 0 and sum to 1.
 *
 * <p>The problem is concave. It is solved by Newton's method on the columns in use. A light pull
 * towards prior weights settles what the data leaves open.
 */
final class BlendSolver {
  // These limits guard the arithmetic and the time. They were chosen, not tuned.
  private static final double FLOOR = 1e-4;
  private static final double CONVERGED_NATS = 0.05;
  private static final int MOST_STEPS = 40;
  private static final int NEWCOMERS_PER_GROUP = 3;

  private final float[][] columns;
  private final int groupSize;
  private final float[] pointWeights;
  private final double[] prior;
  private final double pull;
  private final Workers workers;

  BlendSolver(
      float[][] columns,
      int groupSize,
      float[] pointWeights,
      double[] prior,
      double pull,
      Workers workers) {
    this.columns = columns;
    this.groupSize = groupSize;
    this.pointWeights = pointWeights;
    this.prior = prior;
    this.pull = pull;
    this.workers = workers;
  }

  /** Improves the weights in place. Those of banned columns are 0, and stay so. */
  void solve(double[] weights, boolean[] banned) {
    double value = value(weights);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] target = weights.clone();
      model(weights, banned).maximize(target, banned);
      double reached = value(target);
      for (int halving = 0; halving < 12 && !(reached >= value); halving++) {
        Arrays.setAll(target, i -> (target[i] + weights[i]) / 2);
        reached = value(target);
      }
      if (!(reached > value)) {
        break;
      }
      System.arraycopy(target, 0, weights, 0, weights.length);
      double gain = reached - value;
      value = reached;
      if (gain < CONVERGED_NATS) {
        break;
      }
    }
  }

  float[] density(double[] weights) {
    float[] density = new float[pointWeights.length];
    Passes.run(density.length, workers, (from, to) -> blend(weights, density, from, to));
    return density;
  }

  private void blend(double[] weights, float[] density, int from, int to) {
    for (int i = 0; i < columns.length; i++) {
      float weight = (float) weights[i];
      float[] column = columns[i];
      for (int point = from; weight > 0 && point < to; point++) {
        density[point] += weight * column[point];
      }
    }
  }

  private double value(double[] weights) {
    float[] density = density(weights);
    double value =
        Passes.sum(
            density.length,
            workers,
            (from, to) -> {
              double sum = 0;
              for (int point = from; point < to; point++) {
                sum += pointWeights[point] * Math.log(density[point] + FLOOR);
              }
              return sum;
            });
    for (int i = 0; i < weights.length; i++) {
      value -= pull * (weights[i] - prior[i]) * (weights[i] - prior[i]) / 2;
    }
    return value;
  }

  QuadraticModel model(double[] weights, boolean[] banned) {
    float[] density = density(weights);
    float[] slopes = new float[density.length];
    float[] bends = new float[density.length];
    Passes.run(
        density.length,
        workers,
        (from, to) -> {
          for (int point = from; point < to; point++) {
            slopes[point] = (float) (pointWeights[point] / (density[point] + FLOOR));
            bends[point] = (float) (slopes[point] / (density[point] + FLOOR));
          }
        });
    double[] gradient = new double[weights.length];
    workers.forEach(
        "Weighing the blend",
        weights.length,
        i ->
            gradient[i] =
                banned[i]
                    ? Double.NEGATIVE_INFINITY
                    : dot(columns[i], slopes) - pull * (weights[i] - prior[i]));
    int[] used =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > 0 || promising(gradient, weights, i))
            .toArray();
    double[][] curvature = new double[used.length][used.length];
    // The longest rows go first, so that no thread is left with one at the end.
    workers.forEach(
        "Weighing the blend",
        used.length,
        i -> fillRow(curvature, used, used.length - 1 - i, bends));
    double[] usedGradient = Arrays.stream(used).mapToDouble(i -> gradient[i]).toArray();
    return new QuadraticModel(weights, groupSize, used, usedGradient, curvature);
  }

  /** Whether an unused column is among the few of its group that most want weight. */
  private boolean promising(double[] gradient, double[] weights, int column) {
    int first = column / groupSize * groupSize;
    int better = 0;
    for (int i = first; i < first + groupSize; i++) {
      better += weights[i] == 0 && gradient[i] > gradient[column] ? 1 : 0;
    }
    return better < NEWCOMERS_PER_GROUP && gradient[column] > Double.NEGATIVE_INFINITY;
  }

  private void fillRow(double[][] curvature, int[] used, int row, float[] bends) {
    float[] column = columns[used[row]];
    float[] scaled = new float[bends.length];
    for (int point = 0; point < bends.length; point++) {
      scaled[point] = column[point] * bends[point];
    }
    for (int other = 0; other <= row; other++) {
      curvature[row][other] = dot(scaled, columns[used[other]]) + (other == row ? pull : 0);
      curvature[other][row] = curvature[row][other];
    }
  }

  // Four sums, because one would wait for each addition.
  private static double dot(float[] a, float[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }
}
