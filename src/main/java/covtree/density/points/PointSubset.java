package covtree.density.points;

import covtree.task.Workers;
import org.jspecify.annotations.Nullable;

/** Some of a cloud's points, in the cloud's order. It copies only their indices. */
public final class PointSubset {
  public final PointCloud cloud;
  public final WorkingDomain domain;
  public final int size;

  /** The sum of the weights. */
  public final double mass;

  /** Null if the subset is the whole cloud. */
  private final int @Nullable [] indices;

  private @Nullable PointCells blocks;

  private PointSubset(PointCloud cloud, int @Nullable [] indices, double mass) {
    this.cloud = cloud;
    this.indices = indices;
    this.mass = mass;
    domain = cloud.domain;
    size = indices == null ? cloud.size : indices.length;
  }

  public static PointSubset all(PointCloud cloud) {
    return new PointSubset(cloud, null, cloud.mass);
  }

  /** The points at some ascending indices of the cloud. */
  public static PointSubset of(PointCloud cloud, int[] indices) {
    double mass = cloud.data.hasWeights() ? 0 : indices.length;
    for (int i = 0; cloud.data.hasWeights() && i < indices.length; i++) {
      mass += cloud.weight(indices[i]);
    }
    return new PointSubset(cloud, indices, mass);
  }

  /** The index in the cloud of this subset's i-th point. */
  public int index(int i) {
    return indices == null ? i : indices[i];
  }

  public long key(int i) {
    return cloud.keys[index(i)];
  }

  synchronized PointCells blocks(Workers workers) {
    if (blocks == null) {
      blocks = PointCells.blocks(this, workers);
    }
    return blocks;
  }

  public boolean hasPrecisions() {
    return cloud.data.hasPrecisions();
  }
}
