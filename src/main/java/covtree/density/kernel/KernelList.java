package covtree.density.kernel;

import covtree.density.points.PointCells;
import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.task.Workers;
import java.util.function.IntToDoubleFunction;

/** The masses, centers and covariances of a list of kernels, in working coordinates. */
public final class KernelList {
  public final WorkingDomain domain;
  public final int size;
  public final float[] masses;

  /** x, y and z of each kernel. */
  public final float[] centers;

  private final float[] covariances;
  private final int length;

  public KernelList(WorkingDomain domain, float[] masses, float[] centers, float[] covariances) {
    this.domain = domain;
    this.size = masses.length;
    this.masses = masses;
    this.centers = centers;
    this.covariances = covariances;
    length = SymmetricMatrix.length(domain.dimensions);
  }

  public KernelList(WorkingDomain domain, int size) {
    this(
        domain,
        new float[size],
        new float[3 * size],
        new float[size * SymmetricMatrix.length(domain.dimensions)]);
  }

  public KernelList copy() {
    return new KernelList(domain, masses.clone(), centers.clone(), covariances.clone());
  }

  /** A kernel for each cell: its own weight, centroid and covariance, plus a round variance. */
  public static KernelList onCells(
      PointCells cells, IntToDoubleFunction variance, Workers workers) {
    WorkingDomain domain = cells.points.domain;
    KernelList kernels =
        new KernelList(
            domain, cells.weights.clone(), cells.positions.clone(), cells.spreads.clone());
    workers.forRanges(
        "Placing kernels",
        cells.size,
        1 << 13,
        () ->
            (from, to) -> {
              KernelShaper shaper = new KernelShaper(domain);
              double[] covariance = new double[6];
              for (int cell = from; cell < to; cell++) {
                kernels.covariance(cell, covariance);
                shaper.widen(covariance, variance.applyAsDouble(cell));
                kernels.setCovariance(cell, covariance);
              }
            });
    return kernels;
  }

  /**
   * Reads a {@link SymmetricMatrix} matrix into six numbers. In a plane the last three are left.
   */
  public void covariance(int kernel, double[] into) {
    for (int i = 0; i < length; i++) {
      into[i] = covariances[kernel * length + i];
    }
  }

  /**
   * The kernels as points with those error variances see them. The masses and centers are shared.
   */
  public KernelList seenWith(double[] errorVariances) {
    if (errorVariances[0] + errorVariances[1] + errorVariances[2] == 0) {
      return this;
    }
    KernelList widened = new KernelList(domain, masses, centers, new float[covariances.length]);
    KernelShaper shaper = new KernelShaper(domain);
    double[] covariance = new double[6];
    for (int kernel = 0; kernel < size; kernel++) {
      covariance(kernel, covariance);
      shaper.widen(covariance, errorVariances);
      widened.setCovariance(kernel, covariance);
    }
    return widened;
  }

  public void setCovariance(int kernel, double[] from) {
    for (int i = 0; i < length; i++) {
      covariances[kernel * length + i] = (float) from[i];
    }
  }
}
