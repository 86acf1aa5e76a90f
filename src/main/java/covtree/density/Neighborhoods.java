package covtree.density;

import covtree.search.ShapeSearch;
import java.util.Arrays;

/** Finds the B-spline kernel whose support ends at a place's k-th neighbour. Serves one thread. */
final class Neighborhoods {
  final ShapeSearch search;

  /** The last kernel's covariance, within the limits of the pixel and the domain. */
  final double[] covariance = new double[6];

  private final int dimensions;
  private final Shaper shaper;
  private final double[] query;

  Neighborhoods(Domain domain, ShapeSearch search) {
    this.search = search;
    dimensions = domain.dimensions;
    shaper = new Shaper(domain);
    query = new double[dimensions];
  }

  /** Searches around one of a list of x, y, z triples. */
  void find(float[] positions, int index) {
    for (int axis = 0; axis < dimensions; axis++) {
      query[axis] = positions[3 * index + axis];
    }
    search.search(query);
    Arrays.fill(covariance, 0);
    for (int i = 0; i < dimensions; i++) {
      double variance =
          search.semiAxis(i) * search.semiAxis(i) / Profile.SPLINE.squareReach(dimensions);
      double z = dimensions == 3 ? search.axis(i, 2) : 0;
      Symmetric.addAxis(covariance, variance, search.axis(i, 0), search.axis(i, 1), z);
    }
    shaper.limit(covariance);
  }
}
