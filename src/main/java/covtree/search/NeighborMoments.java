package covtree.search;

import covtree.tree.FlatTree;
import java.util.Arrays;

/** The weighted covariance of a query's neighbors about their own mean. */
final class NeighborMoments {
  /**
   * Weights and variances below this share of their scale are taken for rounding error. Chosen as
   * some thousands of times the precision of a double.
   */
  private static final double NEGLIGIBLE = 1e-12;

  final double[] covariance;

  private final FlatTree tree;
  private final double[] mean;
  private final double[] offset;
  private double weights;
  private double squareWeights;

  NeighborMoments(FlatTree tree) {
    this.tree = tree;
    mean = new double[tree.dimensions];
    offset = new double[tree.dimensions];
    covariance = new double[tree.dimensions * tree.dimensions];
  }

  /**
   * Measures trimmed candidates, and returns false if they have no spread to give a shape.
   *
   * @param taper whether weights fall from 1 at the query to 0 at the k-th neighbor
   */
  boolean measure(CandidateList found, double[] query, boolean taper) {
    int d = tree.dimensions;
    if (found.limit < Double.MIN_NORMAL) {
      return false;
    }
    double slope = taper ? 1 / found.limit : 0;
    if (d == 2 || d == 3) {
      sumFew(found, query, slope);
    } else {
      sumAny(found, query, slope);
    }
    if (squareWeights < NEGLIGIBLE) {
      return false;
    }
    double share = 1 / weights;
    double trace = 0;
    for (int i = 0; i < d; i++) {
      mean[i] *= share;
      for (int j = 0; j <= i; j++) {
        covariance[i * d + j] = covariance[i * d + j] * share - mean[i] * mean[j];
        covariance[j * d + i] = covariance[i * d + j];
      }
      trace += covariance[i * d + i];
    }
    return trace > NEGLIGIBLE * found.limit;
  }

  /** How many points of equal weight would give as steady an estimate. */
  double effectivePoints() {
    return weights * weights / squareWeights;
  }

  private void sumFew(CandidateList found, double[] query, double slope) {
    double[] c = tree.coordinates;
    int d = tree.dimensions;
    boolean space = d == 3;
    double sum = 0;
    double squares = 0;
    double sx = 0;
    double sy = 0;
    double sz = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xz = 0;
    double yz = 0;
    double zz = 0;
    for (int n = 0; n < found.k; n++) {
      double weight = 1 - slope * found.distances[n];
      int at = found.positions[n] * d;
      double x = c[at] - query[0];
      double y = c[at + 1] - query[1];
      sum += weight;
      squares += weight * weight;
      sx += weight * x;
      sy += weight * y;
      xx += weight * x * x;
      xy += weight * x * y;
      yy += weight * y * y;
      if (space) {
        double z = c[at + 2] - query[2];
        sz += weight * z;
        xz += weight * x * z;
        yz += weight * y * z;
        zz += weight * z * z;
      }
    }
    weights = sum;
    squareWeights = squares;
    mean[0] = sx;
    mean[1] = sy;
    covariance[0] = xx;
    covariance[d] = xy;
    covariance[d + 1] = yy;
    if (space) {
      mean[2] = sz;
      covariance[6] = xz;
      covariance[7] = yz;
      covariance[8] = zz;
    }
  }

  private void sumAny(CandidateList found, double[] query, double slope) {
    int d = tree.dimensions;
    Arrays.fill(mean, 0);
    Arrays.fill(covariance, 0);
    weights = 0;
    squareWeights = 0;
    for (int n = 0; n < found.k; n++) {
      double weight = 1 - slope * found.distances[n];
      weights += weight;
      squareWeights += weight * weight;
      for (int i = 0; i < d; i++) {
        offset[i] = tree.coordinates[found.positions[n] * d + i] - query[i];
        double weighted = weight * offset[i];
        mean[i] += weighted;
        for (int j = 0; j <= i; j++) {
          covariance[i * d + j] += weighted * offset[j];
        }
      }
    }
  }
}
