package covtree.density;

import covtree.task.Workers;

/**
 * Keeps each kernel's mass inside the domain, by adding its mirror images in the walls.
 *
 * <p>The mirror is that of the kernel's own metric. A round kernel is reflected as usual, so edges
 * do not darken. A long one folds back along itself, so a filament that leaves at a slant casts no
 * false branch. One object serves one thread.
 */
final class Walls {
  private static final int KERNELS_PER_PIECE = 2048;
  private static final double NEGLIGIBLE_MASS = 1e-30;

  private final Domain domain;
  private final Chord chord = new Chord();

  Walls(Domain domain) {
    this.domain = domain;
  }

  /** The stamps of every kernel that has mass, in the kernels' order. */
  static Stamps stamp(Kernels kernels, Profile profile, Workers workers) {
    int dimensions = kernels.domain.dimensions;
    Stamps[] parts = new Stamps[(kernels.size + KERNELS_PER_PIECE - 1) / KERNELS_PER_PIECE];
    workers.forRanges(
        "Placing kernels",
        kernels.size,
        KERNELS_PER_PIECE,
        () ->
            (from, to) -> {
              Walls walls = new Walls(kernels.domain);
              Stamps part = new Stamps(dimensions, profile, (to - from) * 9 / 8);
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
    return parts.length == 1 ? parts[0] : Stamps.concatenate(parts, dimensions, profile);
  }

  /** Carries first and second moments about a mirror image's centre back to the kernel itself. */
  static void unmirror(
      int flips, double[] covariance, int dimensions, double[] first, double[] second) {
    for (int axis = dimensions - 1; axis >= 0; axis--) {
      if ((flips >> axis & 1) == 0) {
        continue;
      }
      double[] slant = new double[dimensions];
      double[] across = new double[dimensions];
      for (int i = 0; i < dimensions; i++) {
        slant[i] =
            2 * covariance[Symmetric.index(axis, i)] / covariance[Symmetric.index(axis, axis)];
        across[i] = second[Symmetric.index(axis, i)];
      }
      double along = first[axis];
      for (int i = 0; i < dimensions; i++) {
        first[i] -= slant[i] * along;
        for (int j = 0; j <= i; j++) {
          second[Symmetric.index(i, j)] +=
              slant[i] * slant[j] * across[axis] - slant[i] * across[j] - slant[j] * across[i];
        }
      }
    }
  }

  private void mirrorLast(Stamps stamps, double[] covariance) {
    int first = stamps.size - 1;
    int mirroredAxes = 0;
    boolean slanted = false;
    for (int axis = 0; axis < domain.dimensions; axis++) {
      int before = stamps.size;
      for (int stamp = first; stamp < before; stamp++) {
        mirror(stamps, stamp, axis, covariance);
      }
      if (stamps.size > before) {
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
      for (int stamp = first; stamp < stamps.size; stamp++) {
        mass += massInside(stamps, stamp);
      }
      for (int stamp = first; stamp < stamps.size && mass > 0; stamp++) {
        stamps.data[stamp * Stamps.STRIDE + Stamps.PEAK] /= (float) mass;
      }
    }
  }

  private static boolean correlated(double[] covariance, int a, int b) {
    double cross = covariance[Symmetric.index(a, b)];
    return cross * cross
        > 1e-4 * covariance[Symmetric.index(a, a)] * covariance[Symmetric.index(b, b)];
  }

  /** Adds an image for each copy of the domain, along one axis, that the stamp reaches into. */
  private void mirror(Stamps stamps, int stamp, int axis, double[] covariance) {
    double side = domain.side(axis);
    double centre = stamps.centre(stamp, axis) - domain.low[axis];
    double half = stamps.half(stamp, axis);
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
      int image = stamps.addCopy(stamps, stamp);
      stamps.flips[image] |= (byte) (flipped ? 1 << axis : 0);
      for (int i = 0; i < domain.dimensions; i++) {
        double slant =
            covariance[Symmetric.index(axis, i)] / covariance[Symmetric.index(axis, axis)];
        stamps.data[image * Stamps.STRIDE + Stamps.CENTRE + i] += (float) (shift * slant);
      }
    }
  }

  /** The share of a stamp that lies in the domain, by the midpoint rule along chords. */
  double massInside(Stamps stamps, int stamp) {
    int steps = domain.dimensions == 2 ? 16 : 8;
    double top = start(stamps, stamp, 1);
    double height = (end(stamps, stamp, 1) - top) / steps;
    double sum = 0;
    for (int row = 0; row < steps && height > 0; row++) {
      double y = top + (row + 0.5) * height;
      sum +=
          domain.dimensions == 2
              ? alongChord(stamps, stamp, y, 0, steps)
              : overSection(stamps, stamp, y, steps);
    }
    return stamps.data[stamp * Stamps.STRIDE + Stamps.PEAK] * sum * height;
  }

  /** The profile's integral at one y. The lines keep to the section, which may be a thin one. */
  private double overSection(Stamps stamps, int stamp, double y, int steps) {
    float[] form = stamps.data;
    int at = stamp * Stamps.STRIDE + Stamps.FORM;
    double xx = form[at + Symmetric.XX];
    double xy = form[at + Symmetric.XY];
    double xz = form[at + Symmetric.XZ];
    double zz = form[at + Symmetric.ZZ] - xz * xz / xx;
    double middle = -y * (form[at + Symmetric.YZ] - xy * xz / xx) / zz;
    double rest = 1 - y * y * (form[at + Symmetric.YY] - xy * xy / xx);
    double half = Math.sqrt(middle * middle + rest / zz);
    double front = Math.max(start(stamps, stamp, 2), middle - half);
    double depth = (Math.min(end(stamps, stamp, 2), middle + half) - front) / steps;
    double sum = 0;
    for (int layer = 0; layer < steps && depth > 0; layer++) {
      sum += depth * alongChord(stamps, stamp, y, front + (layer + 0.5) * depth, steps);
    }
    return sum;
  }

  private double alongChord(Stamps stamps, int stamp, double y, double z, int steps) {
    if (!chord.find(stamps, stamp, y, z)) {
      return 0;
    }
    double from = Math.max(start(stamps, stamp, 0), chord.start);
    double width = (Math.min(end(stamps, stamp, 0), chord.end) - from) / steps;
    double sum = 0;
    for (int i = 0; i < steps && width > 0; i++) {
      double x = from + (i + 0.5) * width - chord.middle;
      sum += width * stamps.profile.at((float) (chord.least + chord.curvature * x * x));
    }
    return sum;
  }

  private double start(Stamps stamps, int stamp, int axis) {
    return Math.max(-stamps.half(stamp, axis), domain.low[axis] - stamps.centre(stamp, axis));
  }

  private double end(Stamps stamps, int stamp, int axis) {
    return Math.min(stamps.half(stamp, axis), domain.high[axis] - stamps.centre(stamp, axis));
  }
}
