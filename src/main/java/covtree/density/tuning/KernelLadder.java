package covtree.density.tuning;

import covtree.density.fit.InitialKernels;
import covtree.density.fit.KernelMixture;
import covtree.density.fit.MixtureFitter;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fits round and shaped kernels for k = ..., 48, 24, 12. Each halving of k doubles the time, so in
 * a large table the ladder ends where finer kernels stop gaining. Its thresholds were tuned on
 * simulated filaments, spots and clusters, and on photographs.
 */
final class KernelLadder {
  private static final int SMALLEST_K = 12;

  /** The smallest k is at least the number of points over this, which bounds the memory. */
  private static final int MOST_NEIGHBORHOODS = 150_000;

  /** A k that divides the points into fewer neighborhoods is cheap, and always tried. */
  private static final int MANY_NEIGHBORHOODS = 150;

  /** A smaller table is cheap at every k. */
  private static final int MANY_POINTS = 5000;

  /** The gain worth trying for: in nats a point, and as a share of the gain so far. */
  private static final double LEAST_GAIN = 0.001;

  private static final double LEAST_SHARE = 0.004;

  /** A fine blur gains a little anywhere, from the lone points that kernels leave out. */
  private static final double LEAST_BLUR_SHARE = 0.015;

  /** After kernels that are this many nats a point behind the best blur, one k is skipped. */
  private static final double FAR_TOO_COARSE = 0.35;

  /** Once shaped kernels lead by this many nats a point, round ones get no finer k. */
  private static final double FAR_AHEAD = 0.08;

  /** With more neighborhoods than this, shaped kernels get no finer k once round ones lead. */
  private static final int DEAR_NEIGHBORHOODS = 15_000;

  private final int points;
  private final HeldOutPoints held;
  private final List<BlendCandidate> blurs;
  private final HeldOutLikelihood judge;
  private final Workers workers;

  /** The held-out density of a rough blend of the kernels so far. */
  private final float[] reached;

  private final Set<KernelFamily> families = EnumSet.of(KernelFamily.ROUND, KernelFamily.SHAPED);
  private double lastGain;

  /** The candidates of one k. */
  static final class Rung {
    final List<BlendCandidate> candidates;

    /** The typical distance to the k-th neighbor. */
    final double radius;

    private Rung(List<BlendCandidate> candidates, double radius) {
      this.candidates = candidates;
      this.radius = radius;
    }

    static Rung fit(int k, Set<KernelFamily> families, HeldOutPoints held, Workers workers) {
      List<KernelFamily> listed = new ArrayList<>(families);
      List<Rung> trials =
          held.map("Trying k = " + k, workers, (trial, inner) -> fit(k, listed, trial, inner));
      List<BlendCandidate> joined = new ArrayList<>();
      for (int i = 0; i < listed.size(); i++) {
        int family = i;
        joined.add(
            BlendCandidate.join(
                trials.stream()
                    .map(rung -> rung.candidates.get(family))
                    .collect(Collectors.toList())));
      }
      return new Rung(joined, trials.get(0).radius);
    }

    private static Rung fit(
        int k, List<KernelFamily> families, HeldOutTrial trial, Workers workers) {
      MixtureFitter fitter = MixtureFitter.of(trial.training, k, workers);
      InitialKernels seeds = fitter.seeds();
      BlendCandidate[] fitted = new BlendCandidate[families.size()];
      workers.overlap(
          fitted.length,
          i -> {
            KernelFamily family = families.get(i);
            KernelMixture mixture = fitter.fit(seeds, family == KernelFamily.SHAPED);
            TrialPrediction prediction = new TrialPrediction(trial);
            prediction.add(fitter.shareOut(mixture), workers);
            fitted[i] = prediction.toCandidate(family, k, Collections.singletonList(mixture));
          });
      return new Rung(Arrays.asList(fitted), seeds.typicalRadius());
    }
  }

  private KernelLadder(
      int points, HeldOutPoints held, List<BlendCandidate> blurs, Workers workers) {
    this.points = points;
    this.held = held;
    this.blurs = blurs;
    this.workers = workers;
    judge = new HeldOutLikelihood(held, workers);
    reached = new float[held.size];
    Arrays.fill(reached, 1);
  }

  /** The candidates for a cloud of so many points, from coarse to fine. */
  static List<BlendCandidate> descend(
      int points, HeldOutPoints held, List<BlendCandidate> blurs, Workers workers) {
    return new KernelLadder(points, held, blurs, workers).descend();
  }

  private List<BlendCandidate> descend() {
    int[] ks = neighborhoodSizes();
    int certain = 1;
    while (certain < ks.length && !mayStopAt(ks[certain - 1])) {
      certain++;
    }
    // Those that no gain can rule out are fitted side by side, the dearest first.
    Rung[] early = new Rung[certain];
    workers.overlap(
        certain,
        step -> {
          int index = early.length - 1 - step;
          early[index] = Rung.fit(ks[index], families, held, workers);
        });
    List<BlendCandidate> candidates = new ArrayList<>();
    double bestBlur = blurs.stream().mapToDouble(blur -> judge.mean(blur.total())).max().orElse(0);
    for (int i = 0; i < ks.length; ) {
      Rung rung = i < certain ? early[i] : Rung.fit(ks[i], families, held, workers);
      candidates.addAll(rung.candidates);
      if (points > MANY_POINTS && !goesOnFrom(rung, mayStopAt(ks[i]))) {
        break;
      }
      boolean farTooCoarse = mayStopAt(ks[i]) && judge.mean(reached) < bestBlur - FAR_TOO_COARSE;
      i += farTooCoarse && i + 3 < ks.length ? 2 : 1;
    }
    return candidates;
  }

  /** Takes a rung into the rough blend, and says whether a finer one is worth its time. */
  private boolean goesOnFrom(Rung rung, boolean mayStop) {
    double gained = 0;
    double[] scores = new double[rung.candidates.size()];
    for (int i = 0; i < scores.length; i++) {
      float[] density = rung.candidates.get(i).total();
      scores[i] = judge.mean(density);
      gained += judge.absorb(reached, density);
    }
    // Once gains fall they fall ever faster, so the next is at most in the same ratio.
    double expected = gained < lastGain ? gained * gained / lastGain : gained;
    lastGain = gained;
    if (!mayStop) {
      return true;
    }
    boolean finerStructure = finerBlurGains(rung.radius);
    if (scores.length == 2) {
      double shapedLead = scores[1] - scores[0];
      if (shapedLead > FAR_AHEAD && !finerStructure) {
        families.remove(KernelFamily.ROUND);
      } else if (shapedLead < 0 && points / rung.candidates.get(0).scale > DEAR_NEIGHBORHOODS) {
        families.remove(KernelFamily.SHAPED);
      }
    }
    // The errors hide most of what fine detail gains, so with a precision any gain counts.
    boolean hidden = held.trials.get(0).training.points.hasPrecisions() && gained >= LEAST_GAIN;
    return finerStructure
        || hidden
        || expected >= Math.max(LEAST_GAIN, LEAST_SHARE * judge.mean(reached));
  }

  /** Whether a blur much narrower than the last kernels shows that finer structure is to come. */
  private boolean finerBlurGains(double radius) {
    double least = Math.max(LEAST_GAIN, LEAST_BLUR_SHARE * judge.mean(reached));
    return blurs.stream()
        .filter(blur -> blur.scale < radius / 4)
        .anyMatch(blur -> judge.absorb(reached.clone(), blur.total()) >= least);
  }

  /** Every k that may be tried, from coarse to fine. */
  private int[] neighborhoodSizes() {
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

  private boolean mayStopAt(int k) {
    return points > MANY_POINTS && points / k >= MANY_NEIGHBORHOODS;
  }
}
