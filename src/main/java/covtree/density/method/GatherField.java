package covtree.density.method;

import covtree.density.kernel.BoundaryReflection;
import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.KernelShaper;
import covtree.density.kernel.PackedKernels;
import covtree.density.points.PointCloud;
import covtree.density.points.WorkingDomain;
import covtree.density.render.DensityField;
import covtree.density.render.KernelField;
import covtree.density.render.KernelSums;
import covtree.density.render.RenderGrid;
import covtree.search.ShapeSearch;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.function.ToDoubleFunction;

/** A gathered density. It has no kernels to keep, and searches anew at every place. */
final class GatherField implements DensityField {
  private static final String STAGE = "Gathering neighbors";

  private final PointCloud cloud;
  private final CovarianceTree tree;
  private final NeighborRule rule;

  /** Stands in where all k points lie within a pixel, because sampling would miss them. */
  private final KernelField narrowestBlur;

  GatherField(PointCloud cloud, CovarianceTree tree, NeighborRule rule, KernelField narrowestBlur) {
    this.cloud = cloud;
    this.tree = tree;
    this.rule = rule;
    this.narrowestBlur = narrowestBlur;
  }

  @Override
  public MassRule massRule() {
    return MassRule.RESCALED;
  }

  @Override
  public KernelSums draw(RenderGrid grid, boolean shapes, Workers workers) {
    KernelSums sums = narrowestBlur.draw(grid, shapes, workers);
    int width = grid.grid.size(0);
    for (int slice = 0; slice < grid.grid.size(2); slice++) {
      int z = slice;
      float[][] planes = sums.plane(z);
      workers.forRanges(
          STAGE,
          width * grid.grid.size(1),
          rule.grain(),
          () -> {
            NeighborSum sum = new NeighborSum();
            float[] place = new float[3];
            return (from, to) -> {
              for (int at = from; at < to; at++) {
                place[0] = grid.pixelCenter(0, at % width);
                place[1] = grid.pixelCenter(1, at / width);
                place[2] = grid.pixelCenter(2, z);
                sum.write(place, 0, grid.pixelVolume(), planes, at);
              }
            };
          });
    }
    return sums;
  }

  @Override
  public KernelSums measure(PointCloud points, Workers workers) {
    KernelSums sums = narrowestBlur.measure(points, workers);
    float[][] channels = sums.plane(0);
    workers.forRanges(
        STAGE,
        points.size,
        rule.grain(),
        () -> {
          NeighborSum sum = new NeighborSum();
          return (from, to) -> {
            for (int point = from; point < to; point++) {
              sum.write(points.positions, point, 1, channels, point);
            }
          };
        });
    return sums;
  }

  @Override
  public ToDoubleFunction<float[]> sampler() {
    NeighborSum sum = new NeighborSum();
    ToDoubleFunction<float[]> blur = narrowestBlur.sampler();
    float[][] mass = new float[1][1];
    return place -> sum.write(place, 0, 1, mass, 0) ? mass[0][0] : blur.applyAsDouble(place);
  }

  /** The sum at one place after another. It serves one thread. */
  private final class NeighborSum {
    private final WorkingDomain domain = cloud.domain;
    private final NeighborhoodKernel found = new NeighborhoodKernel(domain, rule.search(tree));
    private final BoundaryReflection walls = new BoundaryReflection(domain);
    private final PackedKernels kernel =
        new PackedKernels(domain.dimensions, KernelProfile.SPLINE, 1);
    private final double[] values = new double[8];

    /** Returns false, and writes nothing, where the kernel is too narrow to sample. */
    boolean write(float[] positions, int index, double volume, float[][] channels, int at) {
      found.find(positions, index);
      ShapeSearch search = found.search;
      double narrowest =
          KernelShaper.NARROWEST_VARIANCE * KernelProfile.SPLINE.squareReach(domain.dimensions);
      if (search.radius() * search.radius() < narrowest) {
        return false;
      }
      kernel.size = 0;
      kernel.add(index, positions, found.covariance);
      double sum = 0;
      for (int rank = 0; rank < search.size(); rank++) {
        int point = search.index(rank);
        sum += cloud.weight(point) * kernel.densityAt(0, cloud.positions, point);
      }
      KernelSums.describe(
          volume * sum / shareInside() / walls.exposureUnder(positions, index, found.covariance),
          found.covariance,
          true,
          domain.dimensions,
          values);
      for (int channel = 0; channel < channels.length; channel++) {
        channels[channel][at] = (float) values[channel];
      }
      return true;
    }

    /** A kernel that a wall cuts is normalized over its part inside. */
    private double shareInside() {
      for (int axis = 0; axis < domain.dimensions; axis++) {
        double center = kernel.center(0, axis);
        if (kernel.half(0, axis)
            > Math.min(center - domain.low[axis], domain.high[axis] - center)) {
          double share = walls.massInside(kernel, 0);
          // A needle can slip between the quadrature's lines.
          return share > 0.01 ? Math.min(1, share) : 1;
        }
      }
      return 1;
    }
  }
}
