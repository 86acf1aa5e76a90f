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

  private static final double LEAST_GAIN = 0.001;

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
    for (; k >= Math.max(SMALLEST_K, cloud.size / MOST_NEIGHBORHOODS); k /= 2) {
      double radius = attempt(k);
      if (cloud.size > MANY_POINTS
          && !stillGaining(reached, radius)
          && cloud.size / k >= MANY_NEIGHBORHOODS) {
        break;
      }
    }
    blend = new Blend(candidates, held, workers);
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
    float[][] round = Arrays.copyOfRange(columns, 0, Grades.COUNT);
    float[][] shaped = Arrays.copyOfRange(columns, Grades.COUNT, columns.length);
    double[] radii = new double[grades.length];
    held.fill(
        "Trying k = " + k,
        columns,
        workers,
        (index, inner) -> {
          HeldOut.Trial trial = held.trials.get(index);
          KernelFit fit = new KernelFit(trial.training, k, inner);
          trial.add(fit.fit(Family.ROUND, grades[index]), round, inner);
          trial.add(fit.fit(Family.SHAPED, grades[index]), shaped, inner);
          radii[index] = fit.seeds.typicalRadius();
        });
    candidates.add(new Candidate(Family.ROUND, k, round));
    candidates.add(new Candidate(Family.SHAPED, k, shaped));
    return radii[0];
  }

  /** Mixes the last k into the density reached so far, and looks ahead with the narrower blurs. */
  private boolean stillGaining(float[] reached, double radius) {
    double gained = 0;
    for (Candidate last : candidates.subList(candidates.size() - 2, candidates.size())) {
      gained += judge.absorb(reached, last.total());
    }
    for (Candidate blur : blurs.candidates) {
      if (gained < LEAST_GAIN && blur.scale < radius / 4) {
        gained = Math.max(gained, judge.absorb(reached.clone(), blur.total()));
      }
    }
    return gained >= LEAST_GAIN;
  }
}
