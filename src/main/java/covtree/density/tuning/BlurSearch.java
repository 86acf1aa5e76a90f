package covtree.density.tuning;

import covtree.density.fit.BlurKernels;
import covtree.density.fit.DensityStrata;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;

/** Tries Gaussian blurs of every width on held-out points, and finds the best single one. */
public final class BlurSearch {
  private static final double NARROWEST = 0.7;

  /** From wide to narrow, each half as wide as the last. */
  final List<BlendCandidate> candidates;

  /** The best deviation, in working units. */
  public final double sigma;

  /** Its mean log-likelihood. */
  final double likelihood;

  private BlurSearch(List<BlendCandidate> candidates, double sigma, double likelihood) {
    this.candidates = candidates;
    this.sigma = sigma;
    this.likelihood = likelihood;
  }

  public static BlurSearch run(HeldOutPoints held, Workers workers) {
    int count = 1;
    while (Math.scalb(NARROWEST, count - 1) < held.domain.longestSide() / 6) {
      count++;
    }
    HeldOutLikelihood judge = new HeldOutLikelihood(held, workers);
    BlendCandidate[] tried = new BlendCandidate[count];
    double[] scores = new double[count];
    workers.overlap(
        count,
        doublings -> {
          int index = tried.length - 1 - doublings;
          tried[index] = attempt(Math.scalb(NARROWEST, doublings), held, workers);
          scores[index] = judge.mean(tried[index].total());
        });

    int best = 0;
    for (int i = 0; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    double width = tried[best].scale;
    double refined = width;
    double refinedScore = scores[best];
    if (best > 0 && best + 1 < scores.length) {
      double wider = scores[best] - scores[best - 1];
      double narrower = scores[best] - scores[best + 1];
      // The vertex of the parabola through the three best, against log width.
      refined *= StrictMath.pow(2, (narrower - wider) / (narrower + wider) / 2);
      refinedScore = judge.mean(attempt(refined, held, workers).total());
    } else if (best > 0) {
      refined *= Math.sqrt(2);
      refinedScore = judge.mean(attempt(refined, held, workers).total());
    }
    return new BlurSearch(
        Arrays.asList(tried),
        refinedScore > scores[best] ? refined : width,
        Math.max(refinedScore, scores[best]));
  }

  private static BlendCandidate attempt(double width, HeldOutPoints held, Workers workers) {
    float[][] columns = new float[DensityStrata.COUNT][held.size];
    held.fill(
        "Trying blurs",
        columns,
        workers,
        (trial, inner) ->
            BlurKernels.byStratum(
                trial.training.cloud,
                width,
                trial.training.strata,
                inner,
                layer -> trial.add(layer, columns, inner)));
    return new BlendCandidate(KernelFamily.BLUR, width, columns);
  }
}
