package covtree.link;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How much less precise an emission's mean is than its rows' precisions promise, laterally or
 * axially. Two things add to it, and both are measured on a sample of the channel's emissions.
 *
 * <p>Some emissions scatter more than others, which gives real errors their heavy tails. Each one's
 * own scatter is pooled with the common one, by empirical Bayes with an inverse chi-squared prior.
 *
 * <p>Consecutive rows may share part of their error, and then the two halves of an emission differ
 * by more than its scatter explains. An error that all its rows share cannot be seen.
 */
final class ExcessVariance {
  /** Leaves every variance as it is. */
  static final ExcessVariance NONE = new ExcessVariance(0, 0, 1, 1, new double[0]);

  /** Fewer emissions than this say too little about how they differ. */
  private static final int FEWEST_EMISSIONS = 30;

  /** Under this many degrees of freedom, the logarithm of a variance is mostly noise. */
  private static final int FEWEST_DEGREES = 4;

  /** The common scatter's weight in degrees of freedom, where it cannot be measured. Chosen. */
  private static final double DEFAULT_PRIOR_DEGREES = 10;

  private static final double MOST_PRIOR_DEGREES = 1000;

  /** Rounded coordinates can give a scatter of 0, which has no logarithm. */
  private static final double LEAST_SCATTER = 0.01;

  /**
   * Derived: two standard errors of the log of a squared half-normal median, times the root of n.
   */
  private static final double DRIFT_NOISE = 4.7;

  private final int firstAxis;
  private final int endAxis;
  private final double commonScatter;
  private final double priorDegrees;

  /** By the binary logarithm of an emission's length. */
  private final double[] sharing;

  private ExcessVariance(
      int firstAxis, int endAxis, double commonScatter, double priorDegrees, double[] sharing) {
    this.firstAxis = firstAxis;
    this.endAxis = endAxis;
    this.commonScatter = commonScatter;
    this.priorDegrees = priorDegrees;
    this.sharing = sharing;
  }

  /** Measures a range of axes on the emissions that start at these rows. */
  static ExcessVariance of(EmissionMoments moments, int[] firstRows, int firstAxis, int endAxis) {
    int count = 0;
    double sum = 0;
    double squares = 0;
    double noise = 0;
    for (int row : firstRows) {
      moments.measure(row);
      int degrees = (moments.length - 1) * (endAxis - firstAxis);
      if (degrees >= FEWEST_DEGREES) {
        double scatter = Math.max(LEAST_SCATTER, misfit(moments, firstAxis, endAxis) / degrees);
        double logarithm = Math.log(scatter) - logBias(degrees);
        count++;
        sum += logarithm;
        squares += logarithm * logarithm;
        noise += 2.0 / degrees + 2.0 / degrees / degrees;
      }
    }
    double priorDegrees = DEFAULT_PRIOR_DEGREES;
    double common = 1;
    if (count >= FEWEST_EMISSIONS) {
      double spread = (squares - sum * sum / count - noise) / count;
      priorDegrees = 1 + 2 / Math.max(2 / MOST_PRIOR_DEGREES, spread);
      common = Math.exp(sum / count + logBias(priorDegrees));
      // Linking leaves out the widest steps, so a typical scatter under the promised one is bias.
      common = Math.max(common, Math.exp(logBias(priorDegrees)));
    }
    ExcessVariance own =
        new ExcessVariance(firstAxis, endAxis, common, priorDegrees, new double[0]);
    return new ExcessVariance(
        firstAxis, endAxis, common, priorDegrees, own.measureSharing(moments, firstRows));
  }

  /** The mean logarithm of a chi-squared variable over its degrees of freedom, as a series. */
  private static double logBias(double degrees) {
    return -1 / degrees - 1 / (3 * degrees * degrees);
  }

  private static double misfit(EmissionMoments moments, int firstAxis, int endAxis) {
    double sum = 0;
    for (int axis = firstAxis; axis < endAxis; axis++) {
      sum += moments.misfits[axis];
    }
    return sum;
  }

  private double[] measureSharing(EmissionMoments moments, int[] firstRows) {
    DoubleStream.Builder[] drifts = new DoubleStream.Builder[Integer.SIZE];
    Arrays.setAll(drifts, i -> DoubleStream.builder());
    for (int row : firstRows) {
      moments.measure(row);
      for (int axis = firstAxis; axis < endAxis; axis++) {
        drifts[lengthClass(moments.length)].add(moments.drifts[axis] / factor(moments));
      }
    }
    double[] factors = new double[drifts.length];
    Arrays.fill(factors, 1);
    // Under four rows, the step between the halves is the scatter itself.
    for (int i = 2; i < factors.length; i++) {
      double[] sorted = Samples.sorted(drifts[i].build());
      double ratio = Samples.quantile(sorted, 0.5) / Math.pow(Samples.HALF_NORMAL_MEDIAN, 2);
      boolean clear =
          sorted.length >= FEWEST_EMISSIONS
              && Math.log(ratio / factors[i - 1]) > DRIFT_NOISE / Math.sqrt(sorted.length);
      factors[i] = clear ? ratio : factors[i - 1];
    }
    return factors;
  }

  private static int lengthClass(int length) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(length);
  }

  /** What to multiply the variance of the measured emission's mean by. */
  double factor(EmissionMoments moments) {
    int degrees = (moments.length - 1) * (endAxis - firstAxis);
    if (degrees == 0) {
      return 1;
    }
    double scatter =
        (priorDegrees * commonScatter + misfit(moments, firstAxis, endAxis))
            / (priorDegrees + degrees);
    return sharing.length == 0 ? scatter : scatter * sharing[lengthClass(moments.length)];
  }
}
