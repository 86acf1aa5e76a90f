package covtree.density.kernel;

import covtree.density.points.ExposurePyramid;
import covtree.density.points.SymmetricMatrix;
import covtree.density.points.WorkingDomain;
import java.util.Arrays;

/**
 * Weighs a kernel against an uneven exposure. Dividing the kernel by the exposure under it
 * conserves mass (Jones and Diggle's correction), but leaves a window's rim at 0.7 of its true
 * density. So where the missing exposure looks like a straight edge, the kernel is also mirrored in
 * that edge, as it is in a wall. One object serves one thread.
 */
final class ExposureQuadrature {
  /** Samples of equal mass under a standard Gaussian, as x, y, z triples, in 2D and in 3D. */
  private static final double[][] SAMPLES = {samples(2, 96), samples(3, 192)};

  /** An exposure that varies by less than this share is taken at the kernel's center. */
  private static final double EVEN = 0.05;

  /** Samples are averages over cells of at most this many deviations, which hides their spacing. */
  private static final double CELL = 0.6;

  /** The exposure under the last kernel and its mirror image together. */
  double integral;

  /** The exposure under the kernel alone. */
  double ownIntegral;

  /** The height of the mirror image beside the kernel's; 0 if there is none. */
  double imageWeight;

  /** From the kernel's center to the mirror image's. */
  final double[] imageShift = new double[3];

  /** The edge's normal. The mirror is the plane with this normal, in the kernel's own metric. */
  final double[] normal = new double[3];

  private final WorkingDomain domain;
  private final ExposurePyramid exposure;
  private final int dimensions;
  private final double[] samples;
  private final double[] center = new double[3];
  private final double[] half = new double[3];
  private final double[] place = new double[3];
  private final double[] root = new double[6];
  private final double[] inverse = new double[6];
  private final double[] moment = new double[3];
  private double greatest;

  ExposureQuadrature(WorkingDomain domain, ExposurePyramid exposure) {
    this.domain = domain;
    this.exposure = exposure;
    dimensions = domain.dimensions;
    samples = SAMPLES[dimensions - 2];
  }

  /** Sets this object's fields for one of a list of kernels. */
  void weigh(float[] centers, int kernel, double[] covariance) {
    double narrowest = Double.POSITIVE_INFINITY;
    SymmetricMatrix.invert(covariance, dimensions, inverse);
    for (int axis = 0; axis < dimensions; axis++) {
      int diagonal = SymmetricMatrix.index(axis, axis);
      center[axis] = centers[3 * kernel + axis];
      half[axis] = 2.5 * Math.sqrt(covariance[diagonal]);
      narrowest = axis < 2 ? Math.min(narrowest, 1 / Math.sqrt(inverse[diagonal])) : narrowest;
    }
    imageWeight = 0;
    int level = exposure.levelFor(CELL * narrowest);
    if (exposure.isEvenIn(center, half, EVEN)) {
      integral = exposure.at(level, center[0], center[1], center[2]);
      ownIntegral = integral;
      return;
    }
    SymmetricMatrix.cholesky(covariance, dimensions, root);
    integral = integrate(covariance, level);
    ownIntegral = integral;
    findEdge();
    if (imageWeight > 0) {
      for (int axis = 0; axis < dimensions; axis++) {
        center[axis] += imageShift[axis];
      }
      integral += imageWeight * integrate(covariance, level);
    }
  }

  /** The mean exposure under the kernel. Also finds its greatest value and its first moment. */
  private double integrate(double[] covariance, int level) {
    double sum = 0;
    greatest = 0;
    Arrays.fill(moment, 0);
    for (int at = 0; at < samples.length; at += 3) {
      toKernelSpace(samples[at], samples[at + 1], samples[at + 2], place);
      for (int axis = 0; axis < dimensions; axis++) {
        place[axis] += center[axis];
      }
      BoundaryReflection.fold(domain, covariance, place);
      double value = exposure.at(level, place[0], place[1], place[2]);
      sum += value;
      greatest = Math.max(greatest, value);
      for (int axis = 0; axis < dimensions; axis++) {
        moment[axis] += value * samples[at + axis] * 3 / samples.length;
      }
    }
    return sum * 3 / samples.length;
  }

  /** Finds the half-space that would cut off as much of the kernel, and on the same side. */
  private void findEdge() {
    double length =
        Math.sqrt(moment[0] * moment[0] + moment[1] * moment[1] + moment[2] * moment[2]);
    double missing = 1 - integral / greatest;
    if (!(length > 0 && missing > 0 && missing < 0.5)) {
      return;
    }
    double distance = -normalQuantile(missing);
    double edgeMoment = StrictMath.exp(-distance * distance / 2) / Math.sqrt(2 * Math.PI);
    // 1 at a straight edge, and nearly 0 on a gentle slope or beside a small hole.
    double likeness = Math.min(1, length / greatest / edgeMoment);
    imageWeight = likeness * likeness;
    double scale = -2 * distance / length;
    toKernelSpace(scale * moment[0], scale * moment[1], scale * moment[2], imageShift);
    SymmetricMatrix.times(inverse, imageShift, dimensions, normal);
  }

  /** Takes a standard Gaussian's coordinates to the kernel's. */
  private void toKernelSpace(double x, double y, double z, double[] into) {
    into[0] = root[SymmetricMatrix.XX] * x;
    into[1] = root[SymmetricMatrix.XY] * x + root[SymmetricMatrix.YY] * y;
    into[2] =
        root[SymmetricMatrix.XZ] * x + root[SymmetricMatrix.YZ] * y + root[SymmetricMatrix.ZZ] * z;
  }

  /** Tukey's lambda approximation, good to 0.01 deviations from 0.5% to 99.5%. */
  private static double normalQuantile(double share) {
    return 4.91 * (StrictMath.pow(share, 0.14) - StrictMath.pow(1 - share, 0.14));
  }

  /** A golden-angle spiral and its opposite, so that an even exposure has no first moment. */
  private static double[] samples(int dimensions, int count) {
    double[] samples = new double[3 * count];
    for (int i = 0; i < count / 2; i++) {
      double share = (2 * i + 1.0) / count;
      double radius = Math.sqrt(-2 * StrictMath.log(1 - share));
      double angle = Math.PI * (Math.sqrt(5) - 1) / 2 * i;
      samples[6 * i] = radius * StrictMath.cos(angle);
      samples[6 * i + 1] = radius * StrictMath.sin(angle);
      samples[6 * i + 2] = dimensions == 3 ? normalQuantile((i + 0.5) * Math.sqrt(2) % 1) : 0;
      for (int axis = 0; axis < 3; axis++) {
        samples[6 * i + 3 + axis] = -samples[6 * i + axis];
      }
    }
    return samples;
  }
}
