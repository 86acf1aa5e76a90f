package covtree.density.render;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.points.SymmetricMatrix;
import java.util.Arrays;

/**
 * Sums over the kernels that cover each sample. The samples are a grid's pixels, plane by plane, or
 * a list of points in one plane. The channels are:
 *
 * <pre>
 * 0                  mass
 * 1 to 2, or 1 to 5  mass times each element of the elongation
 * 3, or 6            mass times the logarithm of the covariance's trace
 * </pre>
 *
 * An image has the first line, or the first two. Points have all three.
 *
 * <p>The <i>elongation</i> is the covariance, scaled to a trace of 1, less that of a round kernel.
 * So round kernels add nothing to it, and its last element follows from the others.
 */
public final class KernelSums {
  /** Indexed by channel, plane and sample. */
  private final float[][][] channels;

  KernelSums(float[][][] channels) {
    this.channels = channels;
  }

  static KernelSums of(float[][] mass, float[][][] elongation) {
    float[][][] channels = new float[1 + elongation.length][][];
    Arrays.setAll(channels, channel -> channel == 0 ? mass : elongation[channel - 1]);
    return new KernelSums(channels);
  }

  /** Zeros in every channel, for a list of points. */
  public static KernelSums forPoints(int dimensions, int count) {
    return new KernelSums(new float[sizeChannel(dimensions) + 1][1][count]);
  }

  /** How many channels an image has. */
  public static int imageChannels(int dimensions, boolean shapes) {
    return shapes ? sizeChannel(dimensions) : 1;
  }

  static int elongationChannels(int dimensions) {
    return SymmetricMatrix.length(dimensions) - 1;
  }

  static int sizeChannel(int dimensions) {
    return 1 + elongationChannels(dimensions);
  }

  /** Writes every channel's value for one kernel. One that is not oriented counts as round. */
  public static void describe(
      double mass, double[] covariance, boolean oriented, int dimensions, double[] values) {
    double trace = SymmetricMatrix.trace(covariance, dimensions);
    values[0] = mass;
    for (int row = 0; row < dimensions; row++) {
      for (int column = 0; column <= row; column++) {
        int element = SymmetricMatrix.index(row, column);
        double round = row == column ? 1.0 / dimensions : 0;
        values[1 + element] = oriented ? mass * (covariance[element] / trace - round) : 0;
      }
    }
    values[sizeChannel(dimensions)] = mass * Math.log(trace); // in place of the last element
  }

  /** A layer of masses with a range of its channels. The flat level counts as one wide kernel. */
  static KernelLayer describe(KernelLayer layer, int firstChannel, int channels) {
    KernelList kernels = layer.kernels;
    int dimensions = kernels.domain.dimensions;
    float[][] amounts = new float[channels][kernels.size];
    double[] covariance = new double[6];
    double[] values = new double[sizeChannel(dimensions) + 1];
    for (int kernel = 0; kernel < kernels.size; kernel++) {
      kernels.covariance(kernel, covariance);
      describe(layer.amounts[0][kernel], covariance, layer.oriented, dimensions, values);
      for (int channel = 0; channel < channels; channel++) {
        amounts[channel][kernel] = (float) values[firstChannel + channel];
      }
    }
    for (int axis = 0; axis < dimensions; axis++) {
      double side = kernels.domain.side(axis);
      covariance[SymmetricMatrix.index(axis, axis)] = side * side / 12;
    }
    describe(layer.flat[0], covariance, false, dimensions, values);
    double[] flat = Arrays.copyOfRange(values, firstChannel, firstChannel + channels);
    return new KernelLayer(kernels, layer.profile, layer.oriented, amounts, flat);
  }

  /** The planes of mass. */
  public float[][] mass() {
    return channels[0];
  }

  /** One plane of every channel. */
  public float[][] plane(int z) {
    float[][] planes = new float[channels.length][];
    Arrays.setAll(planes, channel -> channels[channel][z]);
    return planes;
  }

  /** The channels of an image that follow its mass. */
  float[][][] elongation() {
    return Arrays.copyOfRange(channels, 1, channels.length);
  }
}
