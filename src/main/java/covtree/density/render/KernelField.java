package covtree.density.render;

import covtree.density.kernel.KernelIndex;
import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.PointCloud;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A density that is a sum of kernels and a flat level. */
public final class KernelField implements DensityField {
  private final List<KernelLayer> layers;

  /** Built when the density is first asked for at a single place. */
  private @Nullable List<KernelIndex> indexes;

  /** Each layer has one channel, its mass. */
  public KernelField(List<KernelLayer> layers) {
    this.layers = new ArrayList<>(layers);
  }

  @Override
  public MassRule massRule() {
    return MassRule.CONSERVED;
  }

  @Override
  public KernelSums draw(RenderGrid grid, boolean shapes, Workers workers) {
    int channels = KernelSums.imageChannels(grid.domain.dimensions, shapes);
    KernelPyramid pyramid = new KernelPyramid(grid, channels, workers);
    for (KernelLayer layer : layers) {
      pyramid.add(KernelSums.describe(layer, channels));
    }
    return pyramid.finish();
  }

  @Override
  public KernelSums measure(PointCloud cloud, Workers workers) {
    KernelSums sums = KernelSums.forPoints(cloud.domain.dimensions, cloud.size);
    SiteHierarchy sites = SiteHierarchy.over(cloud.positions, cloud.keys);
    float[][] channels = sums.plane(0);
    for (KernelLayer layer : layers) {
      KernelSums.describe(layer, channels.length).addAt(sites, channels, workers);
    }
    return sums;
  }

  @Override
  public synchronized ToDoubleFunction<float[]> sampler() {
    if (indexes == null) {
      Workers workers = Workers.allCores();
      indexes =
          layers.stream().map(layer -> KernelIndex.of(layer, workers)).collect(Collectors.toList());
    }
    List<KernelIndex> built = indexes;
    return place -> {
      double sum = 0;
      for (KernelIndex index : built) {
        sum += index.densityAt(place);
      }
      return sum;
    };
  }
}
