package covtree.density.render;

import covtree.density.points.PointCloud;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** A fitted density as a function of place. It never changes, and threads may share it. */
public interface DensityField {
  /** What a drawn image needs before it holds the points' mass. */
  enum MassRule {
    /** The pixels are counts, and need nothing. */
    COUNTED,

    /** Kernels keep their mass but for sampling errors, which a whole image can shed. */
    CONSERVED,

    /** The sum has no meaning of its own, and is scaled to the points in the grid. */
    RESCALED
  }

  MassRule massRule();

  /** Whether nearly all the mass is in kernels well wider than the least that a pixel allows. */
  default boolean isResolved() {
    return false;
  }

  /** Draws mass per pixel, and with {@code shapes} the sums that give the mean kernel. */
  KernelSums draw(RenderGrid grid, boolean shapes, Workers workers);

  /** Draws only the first few of the channels that {@code shapes} adds. */
  default float[][][] drawElongation(RenderGrid grid, int channels, Workers workers) {
    return Arrays.copyOf(draw(grid, true, workers).elongation(), channels);
  }

  /** Mass per working area or volume, and the mean kernel, at each point of a cloud. */
  KernelSums measure(PointCloud cloud, Workers workers);

  /** Gives the mass per working area or volume at an x, y, z triple. It serves one thread. */
  ToDoubleFunction<float[]> sampler();
}
