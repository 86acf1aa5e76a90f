package covtree.density.points;

import covtree.density.kernel.KernelList;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Small clouds in a square or cube of unit pixels, for the tests of single steps. */
public final class Clouds {
  public static final Workers WORKERS = new Workers(2, Progress.SILENT);

  private Clouds() {}

  public static Grid grid(int dimensions, int side) {
    double[] pixel = new double[dimensions];
    int[] size = new int[dimensions];
    Arrays.fill(pixel, 1);
    Arrays.fill(size, side);
    return new Grid(new double[dimensions], pixel, size);
  }

  public static WorkingDomain domain(int dimensions, int side, Exposure exposure) {
    return WorkingDomain.of(
            new PointSet(dimensions, new double[dimensions]),
            grid(dimensions, side),
            exposure,
            WORKERS)
        .withPyramid(WORKERS);
  }

  public static PointCloud of(PointData data, int side) {
    WorkingDomain domain =
        WorkingDomain.of(data.positions(), grid(data.dimensions(), side), Exposure.EVEN, WORKERS);
    return PointCloud.of(data, IntStream.range(0, data.size()).toArray(), domain, WORKERS);
  }

  /** One kernel of unit mass, at a calibrated place. */
  public static KernelList kernel(WorkingDomain domain, double[] center, double... covariance) {
    KernelList kernels = new KernelList(domain, 1);
    kernels.masses[0] = 1;
    for (int axis = 0; axis < center.length; axis++) {
      kernels.centers[axis] = (float) domain.working(axis, center[axis]);
    }
    kernels.setCovariance(0, covariance);
    return kernels;
  }
}
