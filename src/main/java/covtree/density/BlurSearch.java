package covtree.density;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;

/** Tries Gaussian blurs of every width on held-out points, and finds the best single one. */
final class BlurSearch {
  private static final double NARROWEST = 0.7;

  /** From wide to narrow, each half as wide as the last. */
  final List<Candidate> candidates;

  /** The best deviation, in working units. */
  final double sigma;

  /** Its mean log-likelihood. */
  final double likelihood;

  private final HeldOut held;
  private final Grades[] grades;
  private final Workers workers;

  /** There is one set of grades for each trial. */
  BlurSearch(Domain domain, HeldOut held, Grades[] grades, Workers workers) {
    this.held = held;
    this.grades = grades;
    this.workers = workers;
    int count = 1;
    while (Math.scalb(NARROWEST, count - 1) < domain.longestSide() / 6) {
      count++;
    }
    Likelihood judge = new Likelihood(held, workers);
    Candidate[] tried = new Candidate[count];
    double[] scores = new double[count];
    workers.overlap(
        count,
        doublings -> {
          int index = tried.length - 1 - doublings;
          tried[index] = attempt(Math.scalb(NARROWEST, doublings));
          scores[index] = judge.mean(tried[index].total());
        });
    candidates = Arrays.asList(tried);
    int best = 0;
    for (int i = 0; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    double width = candidates.get(best).scale;
    double refined = width;
    double refinedScore = scores[best];
    if (best > 0 && best + 1 < scores.length) {
      double wider = scores[best] - scores[best - 1];
      double narrower = scores[best] - scores[best + 1];
      // The vertex of the parabola through the three best, against log width.
      refined *= StrictMath.pow(2, (narrower - wider) / (narrower + wider) / 2);
      refinedScore = judge.mean(attempt(refined).total());
    } else if (best > 0) {
      refined *= Math.sqrt(2);
      refinedScore = judge.mean(attempt(refined).total());
    }
    sigma = refinedScore > scores[best] ? refined : width;
    likelihood = Math.max(refinedScore, scores[best]);
  }

  private Candidate attempt(double width) {
    float[][] columns = new float[Grades.COUNT][held.size];
    held.fill(
        "Trying blurs",
        columns,
        workers,
        (index, inner) -> {
          HeldOut.Trial trial = held.trials.get(index);
          Blur.layers(
              trial.training,
              width,
              Blur.COARSE,
              grades[index],
              inner,
              layer -> trial.add(layer, columns, inner));
        });
    return new Candidate(Family.BLUR, width, columns);
  }
}
