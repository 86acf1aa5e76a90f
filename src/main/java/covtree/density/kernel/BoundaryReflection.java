package covtree.density.kernel;

import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.task.Workers;

/**
 * Keeps each kernel's mass inside the domain, by adding its mirror images in the walls.
 *
 * <p>The mirror is that of the kernel's own metric. A round kernel is reflected as usual, so edges
 * do not darken. A long one folds back along itself, so a filament that leaves at a slant casts no
 * false branch. One object serves one thread.
 */
public final class BoundaryReflection {
  private static final int KERNELS_PER_PIECE = 2048;
  private static final double NEGLIGIBLE_MASS = 1e-30;

  private final WorkingDomain domain;
  private final KernelChord chord = new KernelChord();

  public BoundaryReflection(WorkingDomain domain) {
    this.domain = domain;
  }

  /** The footprints of every kernel that has mass, in the kernels' order. */
  public static PackedKernels pack(KernelList kernels, KernelProfile profile, Workers workers) {
    int dimensions = kernels.domain.dimensions;
    PackedKernels[] parts =
        new PackedKernels[(kernels.size + KERNELS_PER_PIECE - 1) / KERNELS_PER_PIECE];
    workers.forRanges(
        "Placing kernels",
        kernels.size,
        KERNELS_PER_PIECE,
        () ->
            (from, to) -> {
              BoundaryReflection walls = new BoundaryReflection(kernels.domain);
              PackedKernels part = new PackedKernels(dimensions, profile, (to - from) * 9 / 8);
              double[] covariance = new double[6];
              for (int kernel = from; kernel < to; kernel++) {
                if (kernels.masses[kernel] > NEGLIGIBLE_MASS) {
                  kernels.covariance(kernel, covariance);
                  part.add(kernel, kernels.centres, covariance);
                  walls.mirrorLast(part, covariance);
                }
              }
              parts[from / KERNELS_PER_PIECE] = part;
            });
    return parts.length == 1 ? parts[0] : PackedKernels.concatenate(parts, dimensions, profile);
  }

  /** Carries first and second moments about a mirror image's centre back to the kernel itself. */
  public static void unmirror(
      int flips, double[] covariance, int dimensions, double[] first, double[] second) {
    for (int axis = dimensions - 1; axis >= 0; axis--) {
      if ((flips >> axis & 1) == 0) {
        continue;
      }
      double[] slant = new double[dimensions];
      double[] across = new double[dimensions];
      for (int i = 0; i < dimensions; i++) {
        slant[i] =
            2
                * covariance[SymmetricMatrix.index(axis, i)]
                / covariance[SymmetricMatrix.index(axis, axis)];
        across[i] = second[SymmetricMatrix.index(axis, i)];
      }
      double along = first[axis];
      for (int i = 0; i < dimensions; i++) {
        first[i] -= slant[i] * along;
        for (int j = 0; j <= i; j++) {
          second[SymmetricMatrix.index(i, j)] +=
              slant[i] * slant[j] * across[axis] - slant[i] * across[j] - slant[j] * across[i];
        }
      }
    }
  }

  private void mirrorLast(PackedKernels footprints, double[] covariance) {
    int first = footprints.size - 1;
    int mirroredAxes = 0;
    boolean slanted = false;
    for (int axis = 0; axis < domain.dimensions; axis++) {
      int before = footprints.size;
      for (int footprint = first; footprint < before; footprint++) {
        mirror(footprints, footprint, axis, covariance);
      }
      if (footprints.size > before) {
        for (int other = 0; other < axis; other++) {
          slanted |= (mirroredAxes >> other & 1) != 0 && correlated(covariance, axis, other);
        }
        mirroredAxes |= 1 << axis;
      }
    }
    // In a slanted kernel's metric the walls do not meet at right angles, and images miss some
    // mass.
    if (slanted) {
      double mass = 0;
      for (int footprint = first; footprint < footprints.size; footprint++) {
        mass += massInside(footprints, footprint);
      }
      for (int footprint = first; footprint < footprints.size && mass > 0; footprint++) {
        footprints.data[footprint * PackedKernels.STRIDE + PackedKernels.PEAK] /= (float) mass;
      }
    }
  }

  private static boolean correlated(double[] covariance, int a, int b) {
    double cross = covariance[SymmetricMatrix.index(a, b)];
    return cross * cross
        > 1e-4 * covariance[SymmetricMatrix.index(a, a)] * covariance[SymmetricMatrix.index(b, b)];
  }

  /** Adds an image for each copy of the domain, along one axis, that the footprint reaches into. */
  private void mirror(PackedKernels footprints, int footprint, int axis, double[] covariance) {
    double side = domain.side(axis);
    double centre = footprints.centre(footprint, axis) - domain.low[axis];
    double half = footprints.half(footprint, axis);
    if (centre >= half && centre + half <= side) {
      return;
    }
    int last = (int) Math.floor((centre + half) / side);
    for (int copy = (int) Math.floor((centre - half) / side); copy <= last; copy++) {
      if (copy == 0) {
        continue;
      }
      boolean flipped = (copy & 1) != 0;
      double shift = flipped ? (copy + 1) * side - 2 * centre : -copy * side;
      int image = footprints.addCopy(footprints, footprint);
      footprints.flips[image] |= (byte) (flipped ? 1 << axis : 0);
      for (int i = 0; i < domain.dimensions; i++) {
        double slant =
            covariance[SymmetricMatrix.index(axis, i)]
                / covariance[SymmetricMatrix.index(axis, axis)];
        footprints.data[image * PackedKernels.STRIDE + PackedKernels.CENTRE + i] +=
            (float) (shift * slant);
      }
    }
  }

  /** The share of a footprint that lies in the domain, by the midpoint rule along chords. */
  public double massInside(PackedKernels footprints, int footprint) {
    int steps = domain.dimensions == 2 ? 16 : 8;
    double top = start(footprints, footprint, 1);
    double height = (end(footprints, footprint, 1) - top) / steps;
    double sum = 0;
    for (int row = 0; row < steps && height > 0; row++) {
      double y = top + (row + 0.5) * height;
      sum +=
          domain.dimensions == 2
              ? alongChord(footprints, footprint, y, 0, steps)
              : overSection(footprints, footprint, y, steps);
    }
    return footprints.data[footprint * PackedKernels.STRIDE + PackedKernels.PEAK] * sum * height;
  }

  /** The profile's integral at one y. The lines keep to the section, which may be a thin one. */
  private double overSection(PackedKernels footprints, int footprint, double y, int steps) {
    float[] form = footprints.data;
    int at = footprint * PackedKernels.STRIDE + PackedKernels.FORM;
    double xx = form[at + SymmetricMatrix.XX];
    double xy = form[at + SymmetricMatrix.XY];
    double xz = form[at + SymmetricMatrix.XZ];
    double zz = form[at + SymmetricMatrix.ZZ] - xz * xz / xx;
    double middle = -y * (form[at + SymmetricMatrix.YZ] - xy * xz / xx) / zz;
    double rest = 1 - y * y * (form[at + SymmetricMatrix.YY] - xy * xy / xx);
    double half = Math.sqrt(middle * middle + rest / zz);
    double front = Math.max(start(footprints, footprint, 2), middle - half);
    double depth = (Math.min(end(footprints, footprint, 2), middle + half) - front) / steps;
    double sum = 0;
    for (int layer = 0; layer < steps && depth > 0; layer++) {
      sum += depth * alongChord(footprints, footprint, y, front + (layer + 0.5) * depth, steps);
    }
    return sum;
  }

  private double alongChord(
      PackedKernels footprints, int footprint, double y, double z, int steps) {
    if (!chord.find(footprints, footprint, y, z)) {
      return 0;
    }
    double from = Math.max(start(footprints, footprint, 0), chord.start);
    double width = (Math.min(end(footprints, footprint, 0), chord.end) - from) / steps;
    double sum = 0;
    for (int i = 0; i < steps && width > 0; i++) {
      double x = from + (i + 0.5) * width - chord.middle;
      sum += width * footprints.profile.at((float) (chord.least + chord.curvature * x * x));
    }
    return sum;
  }

  private double start(PackedKernels footprints, int footprint, int axis) {
    return Math.max(
        -footprints.half(footprint, axis), domain.low[axis] - footprints.centre(footprint, axis));
  }

  private double end(PackedKernels footprints, int footprint, int axis) {
    return Math.min(
        footprints.half(footprint, axis), domain.high[axis] - footprints.centre(footprint, axis));
  }
}
