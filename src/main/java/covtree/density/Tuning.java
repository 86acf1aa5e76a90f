package covtree.density;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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
    judge = new Likelihood(held, workers);
    grades = held.grade(workers);
    candidates.add(flat(cloud.domain));
    blurs = new BlurSearch(cloud.domain, held, grades, workers);
    candidates.addAll(blurs.candidates);
    tryKernels(cloud.size);
    blend = new Blend(candidates, blurs.sigma, held, workers);
    gain = judge.mean(blend.density) - blurs.likelihood;
  }

  /** Those k that no gain can rule out are fitted first, side by side and the dearest first. */
  private void tryKernels(int points) {
    int[] ks = neighborhoodSizes(points);
    int certain = 0;
    while (certain < ks.length && (certain == 0 || !mayStopAt(ks[certain - 1], points))) {
      certain++;
    }
    Attempt[] early = new Attempt[certain];
    workers.overlap(
        certain,
        step -> {
          int index = early.length - 1 - step;
          early[index] = new Attempt(ks[index], held, grades, workers);
        });
    float[] reached = candidates.get(0).total();
    double lastGain = 0;
    for (int i = 0; i < ks.length; i++) {
      Attempt attempt = i < certain ? early[i] : new Attempt(ks[i], held, grades, workers);
      candidates.add(attempt.round);
      candidates.add(attempt.shaped);
      if (points > MANY_POINTS) {
        double gained = judge.absorb(reached, attempt.round.total());
        gained += judge.absorb(reached, attempt.shaped.total());
        // Once gains fall they fall ever faster, so the next is at most in the same ratio.
        double expected = gained < lastGain ? gained * gained / lastGain : gained;
        lastGain = gained;
        double least = Math.max(LEAST_GAIN, LEAST_SHARE * judge.mean(reached));
        if (mayStopAt(ks[i], points)
            && expected < least
            && !finerBlurGains(reached, attempt.radius)) {
          break;
        }
      }
    }
  }

  /** Every k that may be tried, from coarse to fine. */
  private static int[] neighborhoodSizes(int points) {
    int largest = SMALLEST_K;
    while (4L * largest <= points) {
      largest *= 2;
    }
    int smallest = Math.max(SMALLEST_K, points / MOST_NEIGHBORHOODS);
    return IntStream.iterate(largest, k -> k / 2)
        .limit(Integer.SIZE)
        .filter(k -> k >= smallest)
        .toArray();
  }

  private static boolean mayStopAt(int k, int points) {
    return points > MANY_POINTS && points / k >= MANY_NEIGHBORHOODS;
  }

  private Candidate flat(Domain domain) {
    float[][] columns = new float[Grades.COUNT][held.size];
    held.fill(
        "Trying a flat level",
        columns,
        workers,
        (index, inner) ->
            held.trials
                .get(index)
                .add(Layer.flat(domain, grades[index].totals(inner)), columns, inner));
    return new Candidate(Family.FLAT, 0, columns);
  }

  /** Whether a blur much narrower than the last kernels shows that finer structure is to come. */
  private boolean finerBlurGains(float[] reached, double radius) {
    return blurs.candidates.stream()
        .filter(blur -> blur.scale < radius / 4)
        .anyMatch(blur -> judge.absorb(reached.clone(), blur.total()) >= LEAST_GAIN);
  }
}
