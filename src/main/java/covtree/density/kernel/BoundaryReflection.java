package covtree.density.kernel;

import covtree.density.points.ExposurePyramid;
import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import covtree.task.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each kernel's mass inside the domain, by adding its mirror images in the walls.
 *
 * <p>The mirror is that of the kernel's own metric. A round kernel is reflected as usual, so edges
 * do not darken. A long one folds back along itself, so a filament that leaves at a slant casts no
 * false branch. Under an uneven exposure, each kernel is also divided by the exposure under it. One
 * object serves one thread.
 */
public final class BoundaryReflection {
  private static final int KERNELS_PER_PIECE = 2048;
  private static final double NEGLIGIBLE_MASS = 1e-30;

  /** Keeps a kernel finite where its samples all but miss the exposure. */
  private static final double LEAST_EXPOSURE = 1e-4;

  /** Beyond this share of its radius a bell has under 0.1% of its mass, but a third of its area. */
  private static final double ROUGH_REACH = 0.8;

  private final WorkingDomain domain;
  private final @Nullable ExposureQuadrature edges;
  private final KernelChord chord = new KernelChord();

  /** The kernel whose edge {@link #unmirror} found last. Its other images follow it. */
  private int lastWeighed = -1;

  public BoundaryReflection(WorkingDomain domain) {
    this.domain = domain;
    ExposurePyramid exposure = domain.exposurePyramid();
    edges = exposure == null ? null : new ExposureQuadrature(domain, exposure);
  }

  /** The footprints of every kernel that has mass, in the kernels' order. */
  public static PackedKernels pack(KernelList kernels, KernelProfile profile, Workers workers) {
    return pack(kernels, profile, 1, workers);
  }

  /**
   * The same, but without the faintest tails, and a slanted kernel in a corner may miss some mass.
   * Sharing points needs no more.
   */
  public static PackedKernels packRoughly(
      KernelList kernels, KernelProfile profile, Workers workers) {
    return pack(kernels, profile, ROUGH_REACH, workers);
  }

  private static PackedKernels pack(
      KernelList kernels, KernelProfile profile, double reach, Workers workers) {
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
              PackedKernels part =
                  new PackedKernels(dimensions, profile, reach, (to - from) * 9 / 8);
              double[] covariance = new double[6];
              for (int kernel = from; kernel < to; kernel++) {
                if (kernels.masses[kernel] > NEGLIGIBLE_MASS) {
                  kernels.covariance(kernel, covariance);
                  walls.add(part, kernel, kernels.centers, covariance);
                }
              }
              parts[from / KERNELS_PER_PIECE] = part;
            });
    return parts.length == 1
        ? parts[0]
        : PackedKernels.concatenate(parts, dimensions, profile, reach);
  }

  /** Mirrors a place into the domain, as the walls would a kernel of that covariance. */
  static void fold(WorkingDomain domain, double[] covariance, double[] place) {
    for (int axis = 0; axis < domain.dimensions; axis++) {
      double beyond =
          place[axis] - Math.max(domain.low[axis], Math.min(domain.high[axis], place[axis]));
      for (int i = 0; beyond != 0 && i < domain.dimensions; i++) {
        place[i] -=
            2
                * beyond
                * covariance[SymmetricMatrix.index(axis, i)]
                / covariance[SymmetricMatrix.index(axis, axis)];
      }
    }
  }

  /**
   * Carries first and second moments about a mirror image's center back to the kernel itself. One
   * object serves one list of kernels.
   */
  public void unmirror(KernelList kernels, int kernel, int flips, double[] first, double[] second) {
    double[] covariance = new double[6];
    kernels.covariance(kernel, covariance);
    for (int axis = domain.dimensions - 1; axis >= 0; axis--) {
      if ((flips >> axis & 1) != 0) {
        double[] normal = new double[3];
        normal[axis] = 1;
        reflect(normal, covariance, first, second);
      }
    }
    if (edges != null && (flips & PackedKernels.FLIPPED_IN_WINDOW) != 0) {
      if (kernel != lastWeighed) {
        edges.weigh(kernels.centers, kernel, covariance);
        lastWeighed = kernel;
      }
      reflect(edges.normal, covariance, first, second);
    }
  }

  /** Reflects moments in the plane with that normal, in the covariance's metric. */
  private void reflect(double[] normal, double[] covariance, double[] first, double[] second) {
    double[] slant = new double[3];
    double[] across = new double[3];
    SymmetricMatrix.times(covariance, normal, domain.dimensions, slant);
    SymmetricMatrix.times(second, normal, domain.dimensions, across);
    double scale = 2 / dot(slant, normal);
    Arrays.setAll(slant, i -> scale * slant[i]);
    double along = dot(first, normal);
    double square = dot(across, normal);
    for (int i = 0; i < domain.dimensions; i++) {
      first[i] -= slant[i] * along;
      for (int j = 0; j <= i; j++) {
        second[SymmetricMatrix.index(i, j)] +=
            slant[i] * slant[j] * square - slant[i] * across[j] - slant[j] * across[i];
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** Adds a kernel and all its mirror images. */
  private void add(PackedKernels footprints, int kernel, float[] centers, double[] covariance) {
    int first = footprints.size;
    footprints.add(kernel, centers, covariance);
    mirrorLast(footprints, covariance);
    if (edges == null) {
      return;
    }
    edges.weigh(centers, kernel, covariance);
    if (edges.imageWeight > 0) {
      int image = footprints.size;
      footprints.add(kernel, centers, covariance);
      footprints.flips[image] = PackedKernels.FLIPPED_IN_WINDOW;
      for (int axis = 0; axis < domain.dimensions; axis++) {
        footprints.data[image * PackedKernels.STRIDE + PackedKernels.CENTER + axis] +=
            (float) edges.imageShift[axis];
      }
      mirrorLast(footprints, covariance);
      footprints.scaleFrom(image, edges.imageWeight);
    }
    footprints.scaleFrom(first, 1 / Math.max(LEAST_EXPOSURE, edges.integral));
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
    if (slanted && footprints.reach == 1) {
      double mass = 0;
      for (int footprint = first; footprint < footprints.size; footprint++) {
        mass += massInside(footprints, footprint);
      }
      footprints.scaleFrom(first, mass > 0 ? 1 / mass : 1);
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
    double center = footprints.center(footprint, axis) - domain.low[axis];
    double half = footprints.half(footprint, axis);
    if (center >= half && center + half <= side) {
      return;
    }
    int last = (int) Math.floor((center + half) / side);
    for (int copy = (int) Math.floor((center - half) / side); copy <= last; copy++) {
      if (copy == 0) {
        continue;
      }
      boolean flipped = (copy & 1) != 0;
      double shift = flipped ? (copy + 1) * side - 2 * center : -copy * side;
      int image = footprints.addCopy(footprints, footprint);
      footprints.flips[image] |= (byte) (flipped ? 1 << axis : 0);
      for (int i = 0; i < domain.dimensions; i++) {
        double slant =
            covariance[SymmetricMatrix.index(axis, i)]
                / covariance[SymmetricMatrix.index(axis, axis)];
        footprints.data[image * PackedKernels.STRIDE + PackedKernels.CENTER + i] +=
            (float) (shift * slant);
      }
      if (returnsInside(footprints, footprint, image, axis)) {
        footprints.size--;
      }
    }
  }

  /**
   * Whether a slanted image, mirrored in a second wall, came back across the first. All of it would
   * then show in the domain as a false streak, where only its tail belongs.
   */
  private boolean returnsInside(PackedKernels footprints, int source, int image, int axis) {
    boolean returns = false;
    for (int earlier = 0; earlier < axis; earlier++) {
      float before = footprints.center(source, earlier);
      float after = footprints.center(image, earlier);
      returns |=
          (before < domain.low[earlier] && after > domain.low[earlier])
              || (before > domain.high[earlier] && after < domain.high[earlier]);
    }
    return returns;
  }

  /** The mean exposure under one of a list of kernels, without its mirror image in a window. */
  public double exposureUnder(float[] centers, int kernel, double[] covariance) {
    if (edges == null) {
      return 1;
    }
    edges.weigh(centers, kernel, covariance);
    return Math.max(LEAST_EXPOSURE, edges.ownIntegral);
  }

  /** The share of a footprint that lies in the domain, by the midpoint rule along chords. */
  public double massInside(PackedKernels footprints, int footprint) {
    chord.cross(footprints, footprint);
    int steps = domain.dimensions == 2 ? 12 : 7;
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
    if (!chord.find(y, z)) {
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
        -footprints.half(footprint, axis), domain.low[axis] - footprints.center(footprint, axis));
  }

  private double end(PackedKernels footprints, int footprint, int axis) {
    return Math.min(
        footprints.half(footprint, axis), domain.high[axis] - footprints.center(footprint, axis));
  }
}
