package covtree.density.render;

import covtree.density.points.SymmetricMatrix;
import covtree.geometry.Direction;
import covtree.geometry.PrincipalAxes;
import covtree.task.Workers;
import java.util.function.ObjIntConsumer;

/** Reads the mean kernel at a sample from {@link KernelSums}. One object serves one thread. */
public final class MeanKernelShape {
  /** Below this anisotropy a direction would be that of rounding errors. */
  private static final double ROUND = 0.01;

  private final int dimensions;
  private final PrincipalAxes axes;
  private final double[] shape = new double[6];
  private final double[] full;
  private double mass;

  private MeanKernelShape(int dimensions) {
    this.dimensions = dimensions;
    axes = new PrincipalAxes(dimensions);
    full = new double[dimensions * dimensions];
  }

  /** Hands over the mean kernel at each sample of {@code channels[channel][sample]}. */
  static void forEach(
      float[][] channels, int dimensions, Workers workers, ObjIntConsumer<MeanKernelShape> reader) {
    workers.forRanges(
        "Measuring shapes",
        channels[0].length,
        1 << 14,
        () -> {
          MeanKernelShape shape = new MeanKernelShape(dimensions);
          return (from, to) -> {
            for (int sample = from; sample < to; sample++) {
              shape.read(channels, sample);
              reader.accept(shape, sample);
            }
          };
        });
  }

  private void read(float[][] channels, int index) {
    mass = channels[0][index];
    for (int i = 0; i < SymmetricMatrix.length(dimensions); i++) {
      shape[i] = mass > 0 ? channels[1 + i][index] / mass : 0;
    }
    SymmetricMatrix.toRowMajor(shape, dimensions, full);
    axes.solve(full);
  }

  /** 1 less the ratio of the shortest axis to the longest; 0 where there are no kernels. */
  public double anisotropy() {
    double value = 1 - axes.deviation(dimensions - 1) / axes.deviation(0);
    return value >= ROUND ? value : 0;
  }

  /** The longest axis's {@link Direction#angle}; NaN where there is none. */
  public double angle() {
    return anisotropy() > 0 ? Direction.angle(axes.axis(0, 0), axes.axis(0, 1)) : Double.NaN;
  }

  /** The longest axis's {@link Direction#elevation}; NaN where there is none. */
  public double elevation() {
    if (anisotropy() == 0) {
      return Double.NaN;
    }
    return dimensions == 2
        ? 0
        : Direction.elevation(axes.axis(0, 0), axes.axis(0, 1), axes.axis(0, 2));
  }

  /** The standard deviation along an axis, given the size channel's sum; NaN without kernels. */
  public double deviation(int axis, double sizeSum) {
    return axes.deviation(0) > 0
        ? axes.deviation(axis) * StrictMath.exp(sizeSum / mass / 2)
        : Double.NaN;
  }
}
