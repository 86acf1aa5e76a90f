package covtree.density.tuning;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How each stratum of points divides its mass among the candidates, chosen on held-out points. The
 * constants were tuned on simulated filaments, spots and noise, and on photographs.
 */
final class BlendWeights {
  /** Below this gain over a flat density, in standard errors, the points show no structure. */
  private static final double SIGNIFICANT = 3.3;

  /** Unless they gain this much, a point and in all: a few tight clusters count as few points. */
  private static final double OBVIOUS_GAIN = 0.2;

  private static final double OBVIOUS_NATS = 15;

  /**
   * The narrowest kernels are kept only if they raise the held-out log-likelihood by this much, in
   * all and for each point.
   */
  private static final double LEAST_NATS = 1;

  private static final double LEAST_NATS_A_POINT = 2e-5;

  /**
   * Where its noise would look like filaments or spots, a candidate must gain this many times more.
   */
  private static final double MISLEADING_PRICE = 4;

  /** A blur under this share of the best single one shows each point as a spot. */
  private static final double SPOTTY = 0.4;

  /** A candidate with at least this weight is kept whatever it gains. */
  private static final double MINOR = 0.35;

  /** The pull of the overall weights towards equal ones, and of each stratum's towards those. */
  private static final double OVERALL_PULL = 10;

  private static final double STRATUM_PULL = 10;

  private final List<BlendCandidate> candidates;
  private final double bestSigma;
  private final int count;
  private final BlendSolver solver;

  /** The weight of candidate c for stratum s is at {@code s * count + c}. */
  private final double[] weights;

  private BlendWeights(
      List<BlendCandidate> candidates, double bestSigma, BlendSolver solver, double[] weights) {
    this.candidates = candidates;
    this.bestSigma = bestSigma;
    this.solver = solver;
    this.weights = weights;
    count = candidates.size();
  }

  /** The first candidate is flat, and each family runs from coarse to fine. */
  static BlendWeights choose(
      List<BlendCandidate> candidates, double bestSigma, HeldOutPoints held, Workers workers) {
    int count = candidates.size();
    double[] overall = overall(candidates, held, workers);
    double[] prior = new double[candidates.get(0).columns.length * count];
    Arrays.setAll(prior, i -> overall[i % count]);
    float[][] columns = new float[prior.length][];
    Arrays.setAll(columns, i -> candidates.get(i % count).columns[i / count]);
    BlendSolver solver =
        new BlendSolver(columns, count, held.weights, prior, STRATUM_PULL, workers);
    BlendWeights blend = new BlendWeights(candidates, bestSigma, solver, prior.clone());
    boolean[] banned = new boolean[prior.length];
    blend.dropNoisy(HiddenNoise.of(candidates, overall, held), banned);
    blend.dropMinor(Math.max(LEAST_NATS, LEAST_NATS_A_POINT * held.size), banned);
    if (!showsStructure(blend.density(), held, workers)) {
      Arrays.setAll(blend.weights, i -> i % count == 0 ? 1 : 0);
    }
    return blend;
  }

  /** The held-out density under the chosen weights. */
  float[] density() {
    return solver.density(weights);
  }

  /** A candidate's weight for each stratum. */
  double[] weights(int candidate) {
    double[] byStratum = new double[weights.length / count];
    Arrays.setAll(byStratum, stratum -> weights[stratum * count + candidate]);
    return byStratum;
  }

  private static boolean showsStructure(float[] density, HeldOutPoints held, Workers workers) {
    HeldOutLikelihood judge = new HeldOutLikelihood(held, workers);
    return judge.significance(density) >= SIGNIFICANT
        || judge.mean(density) >= Math.max(OBVIOUS_GAIN, OBVIOUS_NATS / held.size);
  }

  private static double[] overall(
      List<BlendCandidate> candidates, HeldOutPoints held, Workers workers) {
    float[][] totals = candidates.stream().map(BlendCandidate::total).toArray(float[][]::new);
    double[] equal = new double[totals.length];
    Arrays.fill(equal, 1.0 / equal.length);
    double[] weights = equal.clone();
    new BlendSolver(totals, totals.length, held.weights, equal, OVERALL_PULL, workers)
        .solve(weights, new boolean[totals.length]);
    return weights;
  }

  /** In each stratum, bans the finest candidates unless they gain more than the noise they hide. */
  private void dropNoisy(HiddenNoise noise, boolean[] banned) {
    for (int first = 0; noise.exists() && first < weights.length; first += count) {
      solver.solve(weights, banned);
      QuadraticModel model = solver.model(weights, banned);
      boolean[] best = banned;
      double bestScore = score(model, banned, noise);
      for (int column = first; column < first + count; column++) {
        boolean[] tried = banned.clone();
        double score = noise.banFrom(column, tried) ? score(model, tried, noise) : bestScore;
        best = score > bestScore ? tried : best;
        bestScore = Math.max(score, bestScore);
      }
      System.arraycopy(best, 0, banned, 0, banned.length);
      model.maximize(weights, banned);
    }
  }

  /** The nats that the best weights gain without the banned columns, less their hidden noise. */
  private double score(QuadraticModel model, boolean[] banned, HiddenNoise noise) {
    double[] best = weights.clone();
    return model.maximize(best, banned) - noise.cost(best);
  }

  /**
   * Chance alone gives some fine kernels a little weight, which would show as specks and streaks.
   * So in each stratum, a minor candidate that is the finest of its family is dropped unless it
   * gains enough.
   */
  private void dropMinor(double leastNats, boolean[] banned) {
    for (boolean dropped = true; dropped; ) {
      solver.solve(weights, banned);
      QuadraticModel model = solver.model(weights, banned);
      dropped = false;
      while (dropCheapest(model, banned, leastNats)) {
        dropped = true;
      }
    }
  }

  private boolean dropCheapest(QuadraticModel model, boolean[] banned, double leastNats) {
    List<Integer> finest = finestInUse(banned);
    double best = model.maximize(weights.clone(), banned);
    int cheapest = -1;
    for (int column : finest) {
      banned[column] = true;
      double saved =
          leastNats * (misleading(candidates.get(column % count)) ? MISLEADING_PRICE : 1);
      double gain =
          weights[column] < MINOR ? model.maximize(weights.clone(), banned) + saved : best;
      banned[column] = false;
      if (gain > best) {
        best = gain;
        cheapest = column;
      }
    }
    if (cheapest >= 0) {
      banned[cheapest] = true;
      model.maximize(weights, banned);
    }
    return cheapest >= 0;
  }

  private boolean misleading(BlendCandidate candidate) {
    return candidate.family.isFitted()
        || (candidate.family == KernelFamily.BLUR && candidate.scale < SPOTTY * bestSigma);
  }

  /** The finest column with weight of each stratum and family. Bans those that are finer still. */
  private List<Integer> finestInUse(boolean[] banned) {
    List<Integer> finest = new ArrayList<>();
    for (int first = 0; first < weights.length; first += count) {
      Set<KernelFamily> found = EnumSet.noneOf(KernelFamily.class);
      for (int candidate = count - 1; candidate > 0; candidate--) {
        KernelFamily family = candidates.get(candidate).family;
        if (weights[first + candidate] > 0 && found.add(family)) {
          finest.add(first + candidate);
        }
        banned[first + candidate] |= !found.contains(family);
      }
    }
    return finest;
  }
}
