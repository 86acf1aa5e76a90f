package covtree.density.render;

import covtree.density.points.SymmetricMatrix;
import covtree.geometry.Direction;
import covtree.geometry.PrincipalAxes;
import covtree.task.Workers;
import java.util.function.ObjIntConsumer;

/** Reads the mean kernel at a sample from {@link KernelSums}. One object serves one thread. */
abstract class MeanKernelShape {
  /** Below this anisotropy a direction would be that of rounding errors. */
  private static final double ROUND = 0.01;

  private double mass;
  private double anisotropy;

  /**
   * Hands over the mean kernel at each sample of {@code channels[channel][sample]}.
   *
   * @param massScale what the mass has been multiplied by, and the other channels have not
   */
  static void forEach(
      float[][] channels,
      double massScale,
      int dimensions,
      Workers workers,
      ObjIntConsumer<MeanKernelShape> reader) {
    workers.forRanges(
        "Measuring shapes",
        channels[0].length,
        1 << 14,
        () -> {
          MeanKernelShape shape = dimensions == 2 ? new Ellipse() : new Ellipsoid();
          return (from, to) -> {
            for (int sample = from; sample < to; sample++) {
              shape.read(channels, massScale, sample);
              reader.accept(shape, sample);
            }
          };
        });
  }

  private void read(float[][] channels, double massScale, int sample) {
    mass = channels[0][sample];
    double value = 1 - solve(channels, sample, mass > 0 ? massScale / mass : 0);
    anisotropy = value >= ROUND ? value : 0;
  }

  /** Finds the axes at a sample, and returns the ratio of the shortest to the longest. */
  abstract double solve(float[][] channels, int sample, double perMass);

  /** The share of the covariance's trace that lies along an axis, the longest first. */
  abstract double variance(int axis);

  abstract float longestAngle();

  abstract float longestElevation();

  /** 1 less the ratio of the shortest axis to the longest; 0 where there are no kernels. */
  final float anisotropy() {
    return (float) anisotropy;
  }

  /** The longest axis's {@link Direction#angle}; NaN where there is none. */
  final float angle() {
    return anisotropy > 0 ? longestAngle() : Float.NaN;
  }

  /** The longest axis's {@link Direction#elevation}; NaN where there is none. */
  final float elevation() {
    return anisotropy > 0 ? longestElevation() : Float.NaN;
  }

  /** The standard deviation along an axis, given the size channel's sum; NaN without kernels. */
  final double deviation(int axis, double sizeSum) {
    return mass > 0 ? Math.sqrt(variance(axis) * StrictMath.exp(sizeSum / mass)) : Double.NaN;
  }

  /** In a plane, the elongation's eigenvalues are plus and minus the length of (xx, xy). */
  private static final class Ellipse extends MeanKernelShape {
    private double xx;
    private double xy;
    private double length;

    @Override
    double solve(float[][] channels, int sample, double perMass) {
      xx = channels[1 + SymmetricMatrix.XX][sample] * perMass;
      xy = channels[1 + SymmetricMatrix.XY][sample] * perMass;
      length = Math.sqrt(xx * xx + xy * xy);
      return Math.sqrt(variance(1) / variance(0));
    }

    @Override
    double variance(int axis) {
      return axis == 0 ? 0.5 + length : length < 0.5 ? 0.5 - length : 0;
    }

    @Override
    float longestAngle() {
      // Both vectors lie along the axis. Each is free of cancellation on its own side.
      return xx >= 0
          ? Direction.quickAngle(length + xx, xy)
          : Direction.quickAngle(xy, length - xx);
    }

    @Override
    float longestElevation() {
      return 0;
    }
  }

  private static final class Ellipsoid extends MeanKernelShape {
    private final PrincipalAxes axes = new PrincipalAxes(3);
    private final double[] shape = new double[6];
    private final double[] full = new double[9];

    @Override
    double solve(float[][] channels, int sample, double perMass) {
      for (int i = 0; i < SymmetricMatrix.ZZ; i++) {
        shape[i] = channels[1 + i][sample] * perMass;
      }
      shape[SymmetricMatrix.XX] += 1.0 / 3;
      shape[SymmetricMatrix.YY] += 1.0 / 3;
      shape[SymmetricMatrix.ZZ] = 1 - shape[SymmetricMatrix.XX] - shape[SymmetricMatrix.YY];
      SymmetricMatrix.toRowMajor(shape, 3, full);
      axes.solve(full);
      return axes.deviation(2) / axes.deviation(0);
    }

    @Override
    double variance(int axis) {
      return Math.max(0, axes.variance(axis));
    }

    @Override
    float longestAngle() {
      return Direction.quickAngle(axes.axis(0, 0), axes.axis(0, 1));
    }

    @Override
    float longestElevation() {
      return Direction.quickElevation(axes.axis(0, 0), axes.axis(0, 1), axes.axis(0, 2));
    }
  }
}
