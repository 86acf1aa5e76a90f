package covtree.density;

import covtree.geometry.Direction;
import covtree.geometry.PrincipalAxes;

/**
 * The average kernel at a place. Kernels are summed in channels: their mass, then mass times each
 * element of their covariance scaled to unit trace, then mass times the logarithm of the trace.
 *
 * <p>An object reads such sums back, and serves one thread.
 */
final class Mix {
  /** Below this anisotropy a direction would be that of rounding errors. */
  private static final double ROUND = 0.01;

  private final int dimensions;
  private final PrincipalAxes axes;
  private final double[] shape = new double[6];
  private final double[] full;
  private double mass;

  Mix(int dimensions) {
    this.dimensions = dimensions;
    axes = new PrincipalAxes(dimensions);
    full = new double[dimensions * dimensions];
  }

  static int sizeChannel(int dimensions) {
    return 1 + Symmetric.length(dimensions);
  }

  /** Writes every channel's value for one kernel. One that is not oriented counts as round. */
  static void describe(
      double mass, double[] covariance, boolean oriented, int dimensions, double[] values) {
    double trace = Symmetric.trace(covariance, dimensions);
    values[0] = mass;
    for (int row = 0; row < dimensions; row++) {
      for (int column = 0; column <= row; column++) {
        int element = Symmetric.index(row, column);
        double round = row == column ? 1.0 / dimensions : 0;
        values[1 + element] = mass * (oriented ? covariance[element] / trace : round);
      }
    }
    values[sizeChannel(dimensions)] = mass * Math.log(trace);
  }

  /** A layer of masses with its first few channels. The flat level counts as one wide kernel. */
  static Layer describe(Layer layer, int channels) {
    if (channels == 1) {
      return layer;
    }
    Kernels kernels = layer.kernels;
    int dimensions = kernels.domain.dimensions;
    float[][] loads = new float[channels][kernels.size];
    double[] covariance = new double[6];
    double[] values = new double[sizeChannel(dimensions) + 1];
    for (int kernel = 0; kernel < kernels.size; kernel++) {
      kernels.covariance(kernel, covariance);
      describe(layer.loads[0][kernel], covariance, layer.oriented, dimensions, values);
      for (int channel = 0; channel < channels; channel++) {
        loads[channel][kernel] = (float) values[channel];
      }
    }
    for (int axis = 0; axis < dimensions; axis++) {
      double side = kernels.domain.side(axis);
      covariance[Symmetric.index(axis, axis)] = side * side / 12;
    }
    describe(layer.flat[0], covariance, false, dimensions, values);
    return new Layer(kernels, layer.profile, layer.oriented, loads, values);
  }

  /** Reads the sums at {@code channels[channel][index]}. */
  void read(float[][] channels, int index) {
    mass = channels[0][index];
    for (int i = 0; i < Symmetric.length(dimensions); i++) {
      shape[i] = mass > 0 ? channels[1 + i][index] / mass : 0;
    }
    Symmetric.toRowMajor(shape, dimensions, full);
    axes.solve(full);
  }

  /** 1 less the ratio of the shortest axis to the longest; 0 where there are no kernels. */
  double anisotropy() {
    double value = 1 - axes.deviation(dimensions - 1) / axes.deviation(0);
    return value >= ROUND ? value : 0;
  }

  /** The longest axis's {@link Direction#angle}; NaN where there is none. */
  double angle() {
    return anisotropy() > 0 ? Direction.angle(axes.axis(0, 0), axes.axis(0, 1)) : Double.NaN;
  }

  /** The longest axis's {@link Direction#elevation}; NaN where there is none. */
  double elevation() {
    double z = dimensions == 3 ? axes.axis(0, 2) : 0;
    return anisotropy() > 0 ? Direction.elevation(axes.axis(0, 0), axes.axis(0, 1), z) : Double.NaN;
  }

  /** The standard deviation along an axis, given the size channel's sum; NaN without kernels. */
  double deviation(int axis, double sizeSum) {
    return axes.deviation(0) > 0
        ? axes.deviation(axis) * StrictMath.exp(sizeSum / mass / 2)
        : Double.NaN;
  }
}
