package covtree.density.fit;

import covtree.density.points.PointCloud;
import covtree.density.points.PrecisionClass;
import covtree.task.Workers;
import java.util.List;

/** A cloud with what every fit to it needs: its strata, and its precision classes. */
public final class PreparedCloud {
  public final PointCloud cloud;
  public final DensityStrata strata;

  /** The mass of each stratum. */
  public final double[] strataMasses;

  final List<PrecisionClass> classes;

  private PreparedCloud(
      PointCloud cloud, DensityStrata strata, double[] strataMasses, List<PrecisionClass> classes) {
    this.strataMasses = strataMasses;
    this.cloud = cloud;
    this.strata = strata;
    this.classes = classes;
  }

  /** The points' typical error variance along each axis. */
  public double[] typicalErrorVariances() {
    double[] variances = new double[3];
    for (int axis = 0; axis < variances.length; axis++) {
      // The harmonic mean, because a few very imprecise points hardly move a kernel.
      double information = 0;
      for (PrecisionClass group : classes) {
        information += group.cloud.size / group.errorVariances[axis];
      }
      variances[axis] = cloud.size / information;
    }
    return variances;
  }

  public static PreparedCloud of(PointCloud cloud, Workers workers) {
    DensityStrata strata = DensityStrata.of(cloud, workers);
    return new PreparedCloud(
        cloud, strata, strata.totals(workers), PrecisionClass.divide(cloud, workers));
  }
}
