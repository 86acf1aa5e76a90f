package covtree.density.fit;

import covtree.density.points.PointCloud;
import covtree.density.points.PrecisionClass;
import covtree.task.Workers;
import java.util.List;

/** A cloud with what every fit to it needs: its strata, and its precision classes. */
public final class PreparedCloud {
  public final PointCloud cloud;
  public final DensityStrata strata;
  final List<PrecisionClass> classes;

  private PreparedCloud(PointCloud cloud, DensityStrata strata, List<PrecisionClass> classes) {
    this.cloud = cloud;
    this.strata = strata;
    this.classes = classes;
  }

  public static PreparedCloud of(PointCloud cloud, Workers workers) {
    return new PreparedCloud(
        cloud, DensityStrata.of(cloud, workers), PrecisionClass.divide(cloud, workers));
  }
}
