package covtree.density.tuning;

import covtree.density.fit.MixtureFitter;
import covtree.density.fit.PreparedCloud;
import covtree.density.points.PointCloud;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Tries the candidates on a first few folds, and blends them. Further folds are held out only while
 * the choice is close, and only for the candidates that the first ones found worth fitting.
 */
public final class CandidateSearch {
  /** With so many held-out points, more changed the error by under 1% on simulated scenes. */
  static final int ENOUGH_POINTS = 25_000;

  /** So many are enough to show which candidates are worth fitting. Tuned likewise. */
  private static final int FIRST_POINTS = 4000;

  /**
   * Chance costs the blend's weights about 4 nats in all, whatever the number of points. That is a
   * hundredth of this gain over the best blur.
   */
  private static final double DECISIVE_NATS = 400;

  private final List<BlendCandidate> candidates;
  private final BestBlur blur;
  private final BlendWeights blend;

  /** The blend's held-out gain over the best blur, in nats a point. */
  private final double gain;

  private CandidateSearch(
      List<BlendCandidate> candidates, BestBlur blur, BlendWeights blend, double gain) {

    this.candidates = candidates;
    this.blur = blur;
    this.blend = blend;
    this.gain = gain;
  }

  public static ChosenBlend choose(PreparedCloud prepared, Workers all) {
    PointCloud cloud = prepared.points.cloud;
    Workers workers = MixtureFitter.overlapIfRoom(cloud, all);
    TrialSequence trials = TrialSequence.of(cloud, prepared.strata, workers);
    HeldOutPoints first = trials.next(FIRST_POINTS, workers);
    List<BlendCandidate> blurs = BestBlur.candidates(cloud.domain, first, workers);
    List<BlendCandidate> candidates = new ArrayList<>();
    candidates.add(BlendCandidate.plain(KernelFamily.FLAT, 0, first, workers));
    candidates.addAll(blurs);
    candidates.addAll(KernelLadder.descend(cloud.size, first, blurs, workers));
    CandidateSearch search = blend(first, candidates, workers);
    double wanted = Math.min(ENOUGH_POINTS, DECISIVE_NATS / Math.max(0, search.gain));
    HeldOutPoints more = trials.next((int) wanted - first.size, workers);
    if (more.size > 0) {
      search = blend(first.plus(more), extend(candidates, more, workers), workers);
    }
    return search.chosen(prepared);
  }

  private static CandidateSearch blend(
      HeldOutPoints held, List<BlendCandidate> candidates, Workers workers) {
    List<BlendCandidate> blurs = new ArrayList<>(candidates);
    blurs.removeIf(candidate -> candidate.family != KernelFamily.BLUR);
    BestBlur blur = BestBlur.among(blurs, held, workers);
    BlendWeights blend = BlendWeights.choose(candidates, blur.sigma, held, workers);
    double gain = new HeldOutLikelihood(held, workers).mean(blend.density()) - blur.likelihood;
    return new CandidateSearch(candidates, blur, blend, gain);
  }

  /** The same candidates, with their predictions of more points appended. */
  private static List<BlendCandidate> extend(
      List<BlendCandidate> candidates, HeldOutPoints more, Workers workers) {
    List<BlendCandidate> extended = new ArrayList<>();
    while (extended.size() < candidates.size()) {
      BlendCandidate next = candidates.get(extended.size());
      Set<KernelFamily> families = EnumSet.noneOf(KernelFamily.class);
      candidates.stream()
          .filter(c -> c.family.isFitted() && c.scale == next.scale)
          .forEach(c -> families.add(c.family));
      List<BlendCandidate> results =
          next.family.isFitted()
              ? KernelLadder.Rung.fit((int) next.scale, families, more, workers).candidates
              : Collections.singletonList(
                  BlendCandidate.plain(next.family, next.scale, more, workers));
      for (BlendCandidate result : results) {
        extended.add(BlendCandidate.join(Arrays.asList(candidates.get(extended.size()), result)));
      }
    }
    return extended;
  }

  private ChosenBlend chosen(PreparedCloud prepared) {
    double[] totals = prepared.strataMasses;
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
                candidate.family,
                candidate.scale,
                mass / prepared.points.cloud.mass,
                weights,
                candidate.fitted));
      }
    }
    return new ChosenBlend(parts, blur, gain);
  }
}
