package covtree.density.tuning;

import covtree.density.fit.DensityStrata;
import covtree.density.points.PointCloud;
import covtree.density.points.PointSubset;
import covtree.density.points.WorkingDomain;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;

/** The one Gaussian blur that predicts held-out points best. */
public final class BestBlur {
  /** In pixels. A blur much narrower is limited by the pixel. */
  private static final double NARROWEST = 0.7;

  /** Its deviation, in working units. */
  public final double sigma;

  /** How many points were held out, and whether in blocks of frames. */
  public final int heldOutPoints;

  public final boolean byFrame;

  /** Its mean log-likelihood. */
  final double likelihood;

  private BestBlur(double sigma, double likelihood, HeldOutPoints held) {
    this.sigma = sigma;
    this.likelihood = likelihood;
    heldOutPoints = held.size;
    byFrame = held.byFrame;
  }

  public static BestBlur find(PointCloud cloud, Workers workers) {
    HeldOutPoints held =
        TrialSequence.of(cloud, DensityStrata.of(PointSubset.all(cloud), workers), workers)
            .next(CandidateSearch.ENOUGH_POINTS, workers);
    return among(candidates(cloud.domain, held, workers), held, workers);
  }

  /** Blurs from wide to narrow, each half as wide as the last. */
  static List<BlendCandidate> candidates(
      WorkingDomain domain, HeldOutPoints held, Workers workers) {
    int count = 1;
    while (Math.scalb(NARROWEST, count - 1) < domain.longestSide() / 6) {
      count++;
    }
    BlendCandidate[] blurs = new BlendCandidate[count];
    workers.overlap(
        count,
        doublings ->
            blurs[blurs.length - 1 - doublings] =
                BlendCandidate.plain(
                    KernelFamily.BLUR, Math.scalb(NARROWEST, doublings), held, workers));
    return Arrays.asList(blurs);
  }

  /** Refines the best of those candidates. */
  static BestBlur among(List<BlendCandidate> blurs, HeldOutPoints held, Workers workers) {
    HeldOutLikelihood judge = new HeldOutLikelihood(held, workers);
    double[] scores = blurs.stream().mapToDouble(blur -> judge.mean(blur.total())).toArray();
    int best = 0;
    for (int i = 0; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    double width = blurs.get(best).scale;
    if (best == 0) {
      return new BestBlur(width, scores[0], held);
    }
    double doublings = 0.5;
    if (best + 1 < scores.length) {
      // The vertex of the parabola through the three best, against log width.
      double wider = scores[best] - scores[best - 1];
      double narrower = scores[best] - scores[best + 1];
      doublings = (narrower - wider) / (narrower + wider) / 2;
    }
    double refined = width * StrictMath.pow(2, doublings);
    double score =
        judge.mean(BlendCandidate.plain(KernelFamily.BLUR, refined, held, workers).total());
    return score > scores[best]
        ? new BestBlur(refined, score, held)
        : new BestBlur(width, scores[best], held);
  }
}
