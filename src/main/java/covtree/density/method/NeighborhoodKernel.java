package covtree.density.method;

import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.KernelShaper;
import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.search.ShapeSearch;
import java.util.Arrays;

/** Finds the B-spline kernel whose support ends at a place's k-th neighbor. Serves one thread. */
public final class NeighborhoodKernel {
  public final ShapeSearch search;

  /** The last kernel's covariance, within the limits of the pixel and the domain. */
  public final double[] covariance = new double[6];

  private final int dimensions;
  private final KernelShaper shaper;
  private final double[] query;

  public NeighborhoodKernel(WorkingDomain domain, ShapeSearch search) {
    this.search = search;
    dimensions = domain.dimensions;
    shaper = new KernelShaper(domain);
    query = new double[dimensions];
  }

  /** Searches around one of a list of x, y, z triples. */
  public void find(float[] positions, int index) {
    for (int axis = 0; axis < dimensions; axis++) {
      query[axis] = positions[3 * index + axis];
    }
    search.search(query);
    Arrays.fill(covariance, 0);
    for (int i = 0; i < dimensions; i++) {
      double variance =
          search.semiAxis(i) * search.semiAxis(i) / KernelProfile.SPLINE.squareReach(dimensions);
      double z = dimensions == 3 ? search.axis(i, 2) : 0;
      SymmetricMatrix.addAxis(covariance, variance, search.axis(i, 0), search.axis(i, 1), z);
    }
    shaper.limit(covariance);
  }
}
