package covtree.density.tuning;

import covtree.density.fit.DensityStrata;
import covtree.density.kernel.KernelLayer;
import covtree.density.points.PointCloud;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tries every candidate on held-out points, from coarse to fine, and blends them. */
public final class CandidateSearch {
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

  private final List<BlendCandidate> candidates = new ArrayList<>();
  private final HeldOutPoints held;
  private final BlurSearch blurs;
  private final HeldOutLikelihood judge;
  private final Workers workers;

  private CandidateSearch(HeldOutPoints held, BlurSearch blurs, Workers workers) {
    this.held = held;
    this.blurs = blurs;
    this.workers = workers;
    judge = new HeldOutLikelihood(held, workers);
  }

  public static ChosenBlend choose(
      PointCloud cloud, DensityStrata strata, HeldOutPoints held, Workers workers) {
    return new CandidateSearch(held, BlurSearch.run(held, workers), workers).choose(cloud, strata);
  }

  private ChosenBlend choose(PointCloud cloud, DensityStrata strata) {
    candidates.add(flat());
    candidates.addAll(blurs.candidates);
    tryKernels(cloud.size);
    BlendWeights blend = BlendWeights.choose(candidates, blurs.sigma, held, workers);
    double[] totals = strata.totals(workers);
    List<ChosenBlend.Part> parts = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      BlendCandidate candidate = candidates.get(i);
      double[] weights = blend.weights(i);
      double mass = 0;
      for (int stratum = 0; stratum < totals.length; stratum++) {
        mass += weights[stratum] * totals[stratum];
      }
      if (mass > 0) {
        parts.add(
            new ChosenBlend.Part(
                candidate.family, candidate.scale, mass / cloud.mass, weights, candidate.fitted));
      }
    }
    return new ChosenBlend(parts, blurs.sigma, judge.mean(blend.density()) - blurs.likelihood);
  }

  /** Those k that no gain can rule out are fitted first, side by side and the dearest first. */
  private void tryKernels(int points) {
    int[] ks = neighborhoodSizes(points);
    int certain = 0;
    while (certain < ks.length && (certain == 0 || !mayStopAt(ks[certain - 1], points))) {
      certain++;
    }
    MixtureCandidates[] early = new MixtureCandidates[certain];
    workers.overlap(
        certain,
        step -> {
          int index = early.length - 1 - step;
          early[index] = MixtureCandidates.fit(ks[index], held, workers);
        });
    float[] reached = candidates.get(0).total();
    double lastGain = 0;
    for (int i = 0; i < ks.length; i++) {
      MixtureCandidates attempt =
          i < certain ? early[i] : MixtureCandidates.fit(ks[i], held, workers);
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

  private BlendCandidate flat() {
    float[][] columns = new float[DensityStrata.COUNT][held.size];
    held.fill(
        "Trying a flat level",
        columns,
        workers,
        (trial, inner) ->
            trial.add(
                KernelLayer.flat(held.domain, trial.training.strata.totals(inner)),
                columns,
                inner));
    return new BlendCandidate(KernelFamily.FLAT, 0, columns);
  }

  /** Whether a blur much narrower than the last kernels shows that finer structure is to come. */
  private boolean finerBlurGains(float[] reached, double radius) {
    return blurs.candidates.stream()
        .filter(blur -> blur.scale < radius / 4)
        .anyMatch(blur -> judge.absorb(reached.clone(), blur.total()) >= LEAST_GAIN);
  }
}
