package covtree.density;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tries every candidate on held-out points, from coarse to fine, and blends them. */
final class Tuning {
  private static final int SMALLEST_K = 12;

  /** The smallest k is at least the number of points over this, which bounds the memory. */
  private static final int MOST_NEIGHBORHOODS = 150_000;

  /** With more points than this, finer k are tried only while they or a finer blur still gain. */
  private static final int MANY_POINTS = 30_000;

  /** A k that divides the points into fewer neighbourhoods is cheap, and always tried. */
  private static final int MANY_NEIGHBORHOODS = 2400;

  /** The gain worth trying for: in nats a point, and as a share of the gain so far. */
  private static final double LEAST_GAIN = 0.001;

  private static final double LEAST_SHARE = 0.002;

  final List<Candidate> candidates = new ArrayList<>();
  final BlurSearch blurs;
  final Blend blend;

  /** The blend's held-out gain over the best blur, in nats a point. */
  final double gain;

  private final HeldOut held;
  private final Grades[] grades;
  private final Likelihood judge;
  private final Workers workers;

  Tuning(Cloud cloud, HeldOut held, Workers workers) {
    this.held = held;
    this.workers = workers;
    judge = new Likelihood(held);
    grades = held.grade(workers);
    candidates.add(flat(cloud.domain));
    blurs = new BlurSearch(cloud.domain, held, grades, workers);
    candidates.addAll(blurs.candidates);
    float[] reached = candidates.get(0).total();
    int k = SMALLEST_K;
    while (4L * k <= cloud.size) {
      k *= 2;
    }
    double lastGain = 0;
    for (; k >= Math.max(SMALLEST_K, cloud.size / MOST_NEIGHBORHOODS); k /= 2) {
      double radius = attempt(k);
      if (cloud.size > MANY_POINTS) {
        double gained = absorbLast(reached);
        // Once gains fall they fall ever faster, so the next is at most in the same ratio.
        double expected = gained < lastGain ? gained * gained / lastGain : gained;
        lastGain = gained;
        double least = Math.max(LEAST_GAIN, LEAST_SHARE * judge.mean(reached));
        if (cloud.size / k >= MANY_NEIGHBORHOODS
            && expected < least
            && !finerBlurGains(reached, radius)) {
          break;
        }
      }
    }
    blend = new Blend(candidates, blurs.sigma, held, workers);
    gain = judge.mean(blend.density) - blurs.likelihood;
  }

  private Candidate flat(Domain domain) {
    float[][] columns = new float[Grades.COUNT][held.size];
    held.fill(
        "Trying a flat level",
        columns,
        workers,
        (index, inner) ->
            held.trials.get(index).add(Layer.flat(domain, grades[index].totals()), columns, inner));
    return new Candidate(Family.FLAT, 0, columns);
  }

  /** Adds the round and the shaped candidate of one k, and returns the typical k-th distance. */
  private double attempt(int k) {
    float[][] columns = new float[2 * Grades.COUNT][held.size];
    Candidate round = new Candidate(Family.ROUND, k, Arrays.copyOf(columns, Grades.COUNT));
    Candidate shaped =
        new Candidate(Family.SHAPED, k, Arrays.copyOfRange(columns, Grades.COUNT, columns.length));
    double[] radii = new double[grades.length];
    held.fill(
        "Trying k = " + k,
        columns,
        workers,
        (index, inner) -> {
          HeldOut.Trial trial = held.trials.get(index);
          Seeds seeds = new Seeds(trial.training, k, inner);
          KernelFit fit = new KernelFit(trial.training, k, grades[index], inner);
          trial.add(fit.load(fit.round(seeds)), round.columns, inner);
          Mixture mixture = fit.shaped(seeds);
          trial.add(fit.load(mixture), shaped.columns, inner);
          shaped.fitted = held.trials.size() == 1 ? mixture : null;
          radii[index] = seeds.typicalRadius();
        });
    candidates.add(round);
    candidates.add(shaped);
    return radii[0];
  }

  /** Mixes the last k into the density reached so far, and returns what that gains a point. */
  private double absorbLast(float[] reached) {
    double gained = 0;
    for (Candidate last : candidates.subList(candidates.size() - 2, candidates.size())) {
      gained += judge.absorb(reached, last.total());
    }
    return gained;
  }

  /** Whether a blur much narrower than the last kernels shows that finer structure is to come. */
  private boolean finerBlurGains(float[] reached, double radius) {
    return blurs.candidates.stream()
        .filter(blur -> blur.scale < radius / 4)
        .anyMatch(blur -> judge.absorb(reached.clone(), blur.total()) >= LEAST_GAIN);
  }
}
