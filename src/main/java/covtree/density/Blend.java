package covtree.density;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** How each grade of points divides its mass among the candidates, chosen on held-out points. */
final class Blend {
  /** Below this gain over a flat density, in standard errors, the points show no structure. */
  private static final double SIGNIFICANT = 3;

  /** Unless they gain this much, a point and in all: a few tight clusters count as few points. */
  private static final double PLAIN_GAIN = 0.2;

  private static final double PLAIN_NATS = 15;

  /** What a family's finest scale must earn to stay: nats in all, and nats a point. */
  private static final double LEAST_NATS = 1;

  private static final double LEAST_NATS_A_POINT = 2e-5;

  /** Where its noise would look like filaments or spots, a candidate must earn this much more. */
  private static final double MISLEADING_PRICE = 4;

  /** A blur under this share of the best single one shows each point as a spot. */
  private static final double SPOTTY = 0.4;

  private static final double MINOR = 0.35;

  /** The pull of the overall weights towards equal ones, and of each grade's towards those. */
  private static final double OVERALL_PULL = 10;

  private static final double GRADE_PULL = 10;

  /** The held-out density under the chosen weights. */
  final float[] density;

  private final List<Candidate> candidates;
  private final double bestSigma;
  private final int count;

  /** The weight of candidate c for grade g is at {@code g * count + c}. */
  private final double[] weights;

  /** The first candidate is flat, and each family runs from coarse to fine. */
  Blend(List<Candidate> candidates, double bestSigma, HeldOut held, Workers workers) {
    this.candidates = candidates;
    this.bestSigma = bestSigma;
    count = candidates.size();
    double[] overall = overall(candidates, held, workers);
    double[] prior = new double[Grades.COUNT * count];
    Arrays.setAll(prior, i -> overall[i % count]);
    float[][] columns = new float[prior.length][];
    Arrays.setAll(columns, i -> candidates.get(i % count).columns[i / count]);
    BlendSolver solver = new BlendSolver(columns, count, held.weights, prior, GRADE_PULL, workers);
    weights = prior.clone();
    dropUnearned(solver, Math.max(LEAST_NATS, LEAST_NATS_A_POINT * held.size));
    if (!showsStructure(solver.density(weights), held, workers)) {
      Arrays.setAll(weights, i -> i % count == 0 ? 1 : 0);
    }
    density = solver.density(weights);
  }

  /** A candidate's weight for each grade. */
  double[] weights(int candidate) {
    double[] byGrade = new double[Grades.COUNT];
    Arrays.setAll(byGrade, grade -> weights[grade * count + candidate]);
    return byGrade;
  }

  private static boolean showsStructure(float[] density, HeldOut held, Workers workers) {
    Likelihood judge = new Likelihood(held, workers);
    return judge.significance(density) >= SIGNIFICANT
        || judge.mean(density) >= Math.max(PLAIN_GAIN, PLAIN_NATS / held.size);
  }

  private static double[] overall(List<Candidate> candidates, HeldOut held, Workers workers) {
    float[][] totals = candidates.stream().map(Candidate::total).toArray(float[][]::new);
    double[] equal = new double[totals.length];
    Arrays.fill(equal, 1.0 / equal.length);
    double[] weights = equal.clone();
    new BlendSolver(totals, totals.length, held.weights, equal, OVERALL_PULL, workers)
        .solve(weights, new boolean[totals.length]);
    return weights;
  }

  /**
   * Chance alone gives some fine kernels a little weight, which would show as specks and streaks.
   * So in each grade, a minor candidate that is the finest of its family must earn its place.
   */
  private void dropUnearned(BlendSolver solver, double leastNats) {
    boolean[] banned = new boolean[weights.length];
    for (boolean dropped = true; dropped; ) {
      solver.solve(weights, banned);
      Quadratic model = solver.model(weights, banned);
      dropped = false;
      while (dropCheapest(model, banned, leastNats)) {
        dropped = true;
      }
    }
  }

  private boolean dropCheapest(Quadratic model, boolean[] banned, double leastNats) {
    List<Integer> finest = finestInUse(banned);
    double best = model.maximise(weights.clone(), banned);
    int cheapest = -1;
    for (int column : finest) {
      banned[column] = true;
      double saved =
          leastNats * (misleading(candidates.get(column % count)) ? MISLEADING_PRICE : 1);
      double gain =
          weights[column] < MINOR ? model.maximise(weights.clone(), banned) + saved : best;
      banned[column] = false;
      if (gain > best) {
        best = gain;
        cheapest = column;
      }
    }
    if (cheapest >= 0) {
      banned[cheapest] = true;
      model.maximise(weights, banned);
    }
    return cheapest >= 0;
  }

  private boolean misleading(Candidate candidate) {
    return candidate.family == Family.SHAPED
        || (candidate.family == Family.BLUR && candidate.scale < SPOTTY * bestSigma);
  }

  /** The finest column with weight of each grade and family. Bans those that are finer still. */
  private List<Integer> finestInUse(boolean[] banned) {
    List<Integer> finest = new ArrayList<>();
    for (int first = 0; first < weights.length; first += count) {
      Set<Family> found = EnumSet.noneOf(Family.class);
      for (int candidate = count - 1; candidate > 0; candidate--) {
        Family family = candidates.get(candidate).family;
        if (weights[first + candidate] > 0 && found.add(family)) {
          finest.add(first + candidate);
        }
        banned[first + candidate] |= !found.contains(family);
      }
    }
    return finest;
  }
}
