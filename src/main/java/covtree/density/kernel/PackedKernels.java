package covtree.density.kernel;

import covtree.density.points.SymmetricMatrix;
import java.util.Arrays;

/**
 * Footprints: kernels of unit mass and their mirror images, in the form that inner loops read. A
 * kernel's footprints follow one another, its own first. Each has 13 floats of {@link #data}:
 *
 * <pre>
 * | x y z | x y z | xx xy yy xz yz zz | height |
 *   CENTER  HALF    FORM                PEAK
 * </pre>
 */
public final class PackedKernels {
  /** Offset of the center's x, y and z in a footprint's floats. */
  static final int CENTER = 0;

  /** Offset of the bounding box's three half sides. */
  static final int HALF = 3;

  /** Offset of the {@link SymmetricMatrix} form that is 1 where the support ends. */
  static final int FORM = 6;

  /** Offset of the density at the center. */
  public static final int PEAK = 12;

  public static final int STRIDE = 13;

  /** The bit of {@link #flips} for a mirror image in a window's edge. */
  static final byte FLIPPED_IN_WINDOW = 8;

  public final int dimensions;
  public final KernelProfile profile;

  /** The share of each kernel's radius that its box, and its coverage of sites, extend to. */
  final double reach;

  public float[] data;

  /** The kernel of each footprint. */
  public int[] kernels;

  /** For each footprint, a bit for each axis along which it is mirrored. */
  public byte[] flips;

  public int size;

  private final double[] inverse = new double[6];

  public PackedKernels(int dimensions, KernelProfile profile, int capacity) {
    this(dimensions, profile, 1, capacity);
  }

  PackedKernels(int dimensions, KernelProfile profile, double reach, int capacity) {
    this.reach = reach;
    this.dimensions = dimensions;
    this.profile = profile;
    data = new float[capacity * STRIDE];
    kernels = new int[capacity];
    flips = new byte[capacity];
  }

  public void add(int kernel, float[] centers, double[] covariance) {
    int at = grow() * STRIDE;
    kernels[size - 1] = kernel;
    flips[size - 1] = 0;
    double squareReach = profile.squareReach(dimensions);
    double determinant = SymmetricMatrix.invert(covariance, dimensions, inverse);
    for (int axis = 0; axis < dimensions; axis++) {
      data[at + CENTER + axis] = centers[3 * kernel + axis];
      data[at + HALF + axis] =
          (float) (reach * Math.sqrt(squareReach * covariance[SymmetricMatrix.index(axis, axis)]));
    }
    double shrink = 1 / squareReach;
    for (int i = 0; i < inverse.length; i++) {
      data[at + FORM + i] = (float) (inverse[i] * shrink);
    }
    double scale = Math.sqrt(determinant * (dimensions == 3 ? squareReach : 1)) * squareReach;
    data[at + PEAK] = (float) (1 / (scale * profile.integral(dimensions)));
  }

  /** Multiplies the heights of a footprint and of all that follow it. */
  void scaleFrom(int first, double factor) {
    for (int footprint = first; footprint < size; footprint++) {
      data[footprint * STRIDE + PEAK] *= (float) factor;
    }
  }

  /** Appends a copy of a footprint, and returns its index. */
  int addCopy(PackedKernels source, int footprint) {
    int copy = grow();
    System.arraycopy(source.data, footprint * STRIDE, data, copy * STRIDE, STRIDE);
    kernels[copy] = source.kernels[footprint];
    flips[copy] = source.flips[footprint];
    return copy;
  }

  static PackedKernels concatenate(
      PackedKernels[] parts, int dimensions, KernelProfile profile, double reach) {
    PackedKernels all =
        new PackedKernels(
            dimensions, profile, reach, Arrays.stream(parts).mapToInt(p -> p.size).sum());
    for (PackedKernels part : parts) {
      System.arraycopy(part.data, 0, all.data, all.size * STRIDE, part.size * STRIDE);
      System.arraycopy(part.kernels, 0, all.kernels, all.size, part.size);
      System.arraycopy(part.flips, 0, all.flips, all.size, part.size);
      all.size += part.size;
    }
    return all;
  }

  /** A footprint's density at one of a list of x, y, z triples. */
  public float densityAt(int footprint, float[] positions, int index) {
    int form = footprint * STRIDE + FORM;
    float square = 0;
    for (int row = 0; row < dimensions; row++) {
      for (int column = 0; column < dimensions; column++) {
        square +=
            data[form + SymmetricMatrix.index(row, column)]
                * (positions[3 * index + row] - center(footprint, row))
                * (positions[3 * index + column] - center(footprint, column));
      }
    }
    return square < 1 ? data[footprint * STRIDE + PEAK] * profile.at(square) : 0;
  }

  public float center(int footprint, int axis) {
    return data[footprint * STRIDE + CENTER + axis];
  }

  public float half(int footprint, int axis) {
    return data[footprint * STRIDE + HALF + axis];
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
