package covtree.density.render;

import covtree.density.kernel.KernelIndex;
import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelShaper;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.PointCloud;
import covtree.density.points.SymmetricMatrix;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A density that is a sum of kernels and a flat level. */
public final class KernelField implements DensityField {
  /** In square pixels. Derived: the pixel's limit has widened such a kernel by 7%. */
  private static final double RESOLVED_VARIANCE = 2 * KernelShaper.NARROWEST_VARIANCE;

  /** Chosen, not tuned: a twentieth of the mass may be in narrower kernels. */
  private static final double UNRESOLVED_SHARE = 0.05;

  private static final int SAMPLED_KERNELS = 4096;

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
  public boolean isResolved() {
    double narrow = 0;
    double all = 0;
    double[] covariance = new double[6];
    for (KernelLayer layer : layers) {
      KernelList kernels = layer.kernels;
      int stride = 1 + kernels.size / SAMPLED_KERNELS;
      for (int kernel = 0; kernel < kernels.size; kernel += stride) {
        kernels.covariance(kernel, covariance);
        double mass = (double) stride * kernels.masses[kernel];
        all += mass;
        narrow += leastVarianceInPlane(covariance) < RESOLVED_VARIANCE ? mass : 0;
      }
      all += layer.flat[0];
    }
    return narrow <= UNRESOLVED_SHARE * all;
  }

  private static double leastVarianceInPlane(double[] covariance) {
    double xx = covariance[SymmetricMatrix.XX];
    double yy = covariance[SymmetricMatrix.YY];
    return (xx + yy) / 2 - Math.hypot((xx - yy) / 2, covariance[SymmetricMatrix.XY]);
  }

  @Override
  public KernelSums draw(RenderGrid grid, boolean shapes, Workers workers) {
    KernelPyramid pyramid = new KernelPyramid(grid, 1, workers);
    layers.forEach(pyramid::add);
    float[][][] mass = pyramid.finish();
    int channels = KernelSums.elongationChannels(grid.domain.dimensions);
    return shapes
        ? KernelSums.of(mass[0], drawElongation(grid, channels, workers))
        : new KernelSums(mass);
  }

  @Override
  public float[][][] drawElongation(RenderGrid grid, int channels, Workers workers) {
    KernelPyramid pyramid = new KernelPyramid(grid, channels, workers);
    for (KernelLayer layer : layers) {
      if (layer.oriented) {
        pyramid.add(KernelSums.describe(layer, 1, channels));
      }
    }
    return pyramid.finish();
  }

  @Override
  public KernelSums measure(PointCloud cloud, Workers workers) {
    KernelSums sums = KernelSums.forPoints(cloud.domain.dimensions, cloud.size);
    SiteHierarchy sites = SiteHierarchy.over(cloud.positions, point -> cloud.keys[point]);
    float[][] channels = sums.plane(0);
    for (KernelLayer layer : layers) {
      KernelSums.describe(layer, 0, channels.length).addAt(sites, channels, workers);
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
