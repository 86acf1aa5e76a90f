package covtree.density;

import java.util.Arrays;

/** Kernels of unit mass, and their mirror images, in the form that inner loops read. */
final class Stamps {
  /** Offset of the centre's x, y and z in a stamp's floats. */
  static final int CENTRE = 0;

  /** Offset of the bounding box's three half sides. */
  static final int HALF = 3;

  /** Offset of the {@link Symmetric} form that is 1 where the support ends. */
  static final int FORM = 6;

  /** Offset of the density at the centre. */
  static final int PEAK = 12;

  static final int STRIDE = 13;

  final int dimensions;
  final Profile profile;
  float[] data;

  /** The kernel of each stamp. */
  int[] kernels;

  /** For each stamp, a bit for each axis along which it is mirrored. */
  byte[] flips;

  int size;

  private final double[] inverse = new double[6];

  Stamps(int dimensions, Profile profile, int capacity) {
    this.dimensions = dimensions;
    this.profile = profile;
    data = new float[capacity * STRIDE];
    kernels = new int[capacity];
    flips = new byte[capacity];
  }

  void add(int kernel, float[] centres, double[] covariance) {
    int at = grow() * STRIDE;
    kernels[size - 1] = kernel;
    flips[size - 1] = 0;
    double squareReach = profile.squareReach(dimensions);
    double determinant = Symmetric.invert(covariance, dimensions, inverse);
    for (int axis = 0; axis < dimensions; axis++) {
      data[at + CENTRE + axis] = centres[3 * kernel + axis];
      data[at + HALF + axis] =
          (float) Math.sqrt(squareReach * covariance[Symmetric.index(axis, axis)]);
    }
    double shrink = 1 / squareReach;
    for (int i = 0; i < inverse.length; i++) {
      data[at + FORM + i] = (float) (inverse[i] * shrink);
    }
    double scale = Math.sqrt(determinant * (dimensions == 3 ? squareReach : 1)) * squareReach;
    data[at + PEAK] = (float) (1 / (scale * profile.integral(dimensions)));
  }

  /** Appends a copy of a stamp, and returns its index. */
  int addCopy(Stamps source, int stamp) {
    int copy = grow();
    System.arraycopy(source.data, stamp * STRIDE, data, copy * STRIDE, STRIDE);
    kernels[copy] = source.kernels[stamp];
    flips[copy] = source.flips[stamp];
    return copy;
  }

  static Stamps concatenate(Stamps[] parts, int dimensions, Profile profile) {
    Stamps all = new Stamps(dimensions, profile, Arrays.stream(parts).mapToInt(p -> p.size).sum());
    for (Stamps part : parts) {
      System.arraycopy(part.data, 0, all.data, all.size * STRIDE, part.size * STRIDE);
      System.arraycopy(part.kernels, 0, all.kernels, all.size, part.size);
      System.arraycopy(part.flips, 0, all.flips, all.size, part.size);
      all.size += part.size;
    }
    return all;
  }

  /** A stamp's density at one of a list of x, y, z triples. */
  float densityAt(int stamp, float[] positions, int index) {
    int form = stamp * STRIDE + FORM;
    float square = 0;
    for (int row = 0; row < dimensions; row++) {
      for (int column = 0; column < dimensions; column++) {
        square +=
            data[form + Symmetric.index(row, column)]
                * (positions[3 * index + row] - centre(stamp, row))
                * (positions[3 * index + column] - centre(stamp, column));
      }
    }
    return square < 1 ? data[stamp * STRIDE + PEAK] * profile.at(square) : 0;
  }

  float centre(int stamp, int axis) {
    return data[stamp * STRIDE + CENTRE + axis];
  }

  float half(int stamp, int axis) {
    return data[stamp * STRIDE + HALF + axis];
  }

  private int grow() {
    if (size == kernels.length) {
      int capacity = size + size / 2 + 8;
      data = Arrays.copyOf(data, capacity * STRIDE);
      kernels = Arrays.copyOf(kernels, capacity);
      flips = Arrays.copyOf(flips, capacity);
    }
    return size++;
  }
}
