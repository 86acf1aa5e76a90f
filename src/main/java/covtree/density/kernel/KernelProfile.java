package covtree.density.kernel;

import java.util.function.DoubleUnaryOperator;

/** A kernel's height against the square of its radius, which is 1 where the support ends. */
public enum KernelProfile {
  /** (1 - r^2)^6: nearly Gaussian, and cheap enough to fit. */
  BELL(square -> StrictMath.pow(1 - square, 6)),

  /** The paper's cubic B-spline. */
  SPLINE(KernelProfile::spline),

  /** Cut off at 4.5 deviations, where it is 4e-5 of its peak. */
  GAUSSIAN(square -> StrictMath.exp(-square * 4.5 * 4.5 / 2));

  private static final int SAMPLES = 1024;

  @SuppressWarnings("ImmutableEnumChecker") // written only by the constructor
  private final float[] heights = new float[SAMPLES + 2];

  private final double area;
  private final double volume;
  private final double squareReachInPlane;
  private final double squareReachInSpace;

  KernelProfile(DoubleUnaryOperator height) {
    double[] moments = new double[5];
    for (int i = 0; i < SAMPLES; i++) {
      heights[i] = (float) height.applyAsDouble((double) i / SAMPLES);
      double radius = (i + 0.5) / SAMPLES;
      double term = height.applyAsDouble(radius * radius) / SAMPLES;
      for (int power = 0; power < moments.length; power++, term *= radius) {
        moments[power] += term;
      }
    }
    area = 2 * Math.PI * moments[1];
    volume = 4 * Math.PI * moments[2];
    squareReachInPlane = 2 * moments[1] / moments[3];
    squareReachInSpace = 3 * moments[2] / moments[4];
  }

  /** The height at a squared radius from 0 to 1. */
  public float at(float square) {
    return this == BELL ? bell(square) : interpolate(square);
  }

  /** Short enough for the first, quick compiler to inline. */
  public static float bell(float square) {
    float rest = 1 - square;
    float cube = rest * rest * rest;
    return cube * cube;
  }

  private float interpolate(float square) {
    float place = Math.abs(square) * SAMPLES;
    int below = (int) place;
    return heights[below] + (place - below) * (heights[below + 1] - heights[below]);
  }

  /** The integral over the unit disc or ball. */
  double integral(int dimensions) {
    return dimensions == 2 ? area : volume;
  }

  /** The square of the support's radius, in variances. */
  public double squareReach(int dimensions) {
    return dimensions == 2 ? squareReachInPlane : squareReachInSpace;
  }

  private static double spline(double square) {
    double radius = Math.sqrt(square);
    double rest = 1 - radius;
    return radius < 0.5 ? 1 - 6 * square * rest : 2 * rest * rest * rest;
  }
}
