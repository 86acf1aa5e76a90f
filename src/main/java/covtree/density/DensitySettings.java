package covtree.density;

import covtree.density.method.AutoEstimator;
import covtree.density.method.DensityEstimator;
import covtree.density.method.GatherEstimator;
import covtree.density.method.GaussianEstimator;
import covtree.density.method.HistogramEstimator;
import covtree.density.method.NeighborRule;
import covtree.density.method.ScatterEstimator;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Checksum;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * How to fit a {@link DensityModel}. Start from {@link #defaults()}: each {@code with} method
 * returns new settings, and leaves these as they are. Lengths are in the coordinates' unit.
 */
public final class DensitySettings {
  /** The ways to turn points into a density. */
  public enum Method {
    /** The blend of kernels that predicts held-out points best. It has nothing to tune. */
    AUTO,

    /** Each point spreads its mass over the ellipsoid of its k neighbors. */
    SCATTER,

    /** Marinho and Andreazza's: each place sums over its own k neighbors. */
    GATHER,

    /** One Gaussian blur for every point. */
    GAUSSIAN,

    /** Each point counts in its own pixel. */
    HISTOGRAM
  }

  private static final double[] FROM_THE_POINTS = {};

  private static final DensitySettings DEFAULTS =
      new DensitySettings(
          Method.AUTO, 64, true, true, OptionalDouble.empty(), FROM_THE_POINTS, FROM_THE_POINTS);

  private final Method method;
  private final int k;
  private final boolean mahalanobis;
  private final boolean regularize;
  private final OptionalDouble sigma;
  private final double[] resolution;
  private final double[] bounds;

  private DensitySettings(
      Method method,
      int k,
      boolean mahalanobis,
      boolean regularize,
      OptionalDouble sigma,
      double[] resolution,
      double[] bounds) {
    this.method = method;
    this.k = k;
    this.mahalanobis = mahalanobis;
    this.regularize = regularize;
    this.sigma = sigma;
    this.resolution = resolution;
    this.bounds = bounds;
  }

  /**
   * The settings that the Reconstruct command starts from.
   *
   * @return {@link Method#AUTO}, with the field of view and the resolution taken from the points
   */
  public static DensitySettings defaults() {
    return DEFAULTS;
  }

  /**
   * Chooses the method.
   *
   * @param method how points become a density
   * @return the new settings
   */
  public DensitySettings withMethod(Method method) {
    Objects.requireNonNull(method, "method");
    return new DensitySettings(method, k, mahalanobis, regularize, sigma, resolution, bounds);
  }

  /**
   * Sets how many neighbors each kernel of {@link Method#SCATTER} or {@link Method#GATHER} covers.
   *
   * @param k at least 2. More is smoother.
   * @return the new settings
   * @throws InputException if k is under 2
   */
  public DensitySettings withK(int k) {
    if (k < 2) {
      throw new InputException("k must be at least 2, not " + k + ".");
    }
    return new DensitySettings(method, k, mahalanobis, regularize, sigma, resolution, bounds);
  }

  /**
   * Chooses the shape of the kernels of {@link Method#SCATTER} and {@link Method#GATHER}.
   *
   * @param mahalanobis true stretches each kernel along the points in it; false keeps it round
   * @return the new settings
   */
  public DensitySettings withMahalanobis(boolean mahalanobis) {
    return new DensitySettings(method, k, mahalanobis, regularize, sigma, resolution, bounds);
  }

  /**
   * Chooses whether stretched kernels discount the elongation that chance gives.
   *
   * @param regularize false is the iteration as published, which shows filaments in noise
   * @return the new settings
   */
  public DensitySettings withRegularize(boolean regularize) {
    return new DensitySettings(method, k, mahalanobis, regularize, sigma, resolution, bounds);
  }

  /**
   * Fixes the width of {@link Method#GAUSSIAN}, which is otherwise chosen on held-out points.
   *
   * @param sigma the Gaussian's standard deviation
   * @return the new settings
   * @throws InputException unless sigma is a finite number above 0
   */
  public DensitySettings withSigma(double sigma) {
    requirePositive(sigma, "sigma");
    return new DensitySettings(
        method, k, mahalanobis, regularize, OptionalDouble.of(sigma), resolution, bounds);
  }

  /**
   * Sets the finest detail to fit: the size of the pixels that the density is meant for. No kernel
   * has a standard deviation under half of it.
   *
   * @param pixelSize one size, or one for each axis
   * @return the new settings
   * @throws InputException unless there are one to three finite sizes above 0
   */
  public DensitySettings withResolution(double... pixelSize) {
    if (pixelSize.length < 1 || pixelSize.length > 3) {
      throw new InputException("Give one pixel size, or one for each axis.");
    }
    Arrays.stream(pixelSize).forEach(size -> requirePositive(size, "A pixel size"));
    return new DensitySettings(
        method, k, mahalanobis, regularize, sigma, pixelSize.clone(), bounds);
  }

  /**
   * Sets the field of view, which is otherwise the points' extent without far outliers. Where
   * points lie beyond it, the model goes on to their end, or in a large table to a margin around
   * it.
   *
   * @param corners x0, y0, x1, y1, or x0, y0, z0, x1, y1, z1
   * @return the new settings
   * @throws InputException unless there are four or six numbers, with each end above its start
   */
  public DensitySettings withBounds(double... corners) {
    if (corners.length != 4 && corners.length != 6) {
      throw new InputException("Bounds are x0, y0, x1, y1, or x0, y0, z0, x1, y1, z1.");
    }
    for (int axis = 0; axis < corners.length / 2; axis++) {
      requirePositive(corners[corners.length / 2 + axis] - corners[axis], "A side of the bounds");
    }
    return new DensitySettings(
        method, k, mahalanobis, regularize, sigma, resolution, corners.clone());
  }

  /** Returns the method. */
  public Method method() {
    return method;
  }

  /** Returns the number of neighbors in a kernel of scatter or gather. */
  public int k() {
    return k;
  }

  /** Returns whether those kernels are stretched along their points. */
  public boolean mahalanobis() {
    return mahalanobis;
  }

  /** Returns whether they discount the elongation that chance gives. */
  public boolean regularize() {
    return regularize;
  }

  /** Adds all that {@link #estimator} depends on. */
  void addTo(Checksum sum) {
    sum.add(method + " " + k + " " + mahalanobis + " " + regularize + " " + sigma);
  }

  DensityEstimator estimator() {
    NeighborRule neighbors = new NeighborRule(k, mahalanobis, regularize);
    switch (method) {
      case SCATTER:
        return new ScatterEstimator(neighbors);
      case GATHER:
        return new GatherEstimator(neighbors);
      case GAUSSIAN:
        return new GaussianEstimator(sigma);
      case HISTOGRAM:
        return new HistogramEstimator();
      default:
        return new AutoEstimator();
    }
  }

  /** The grid that the bounds and the resolution ask for. */
  Grid grid(PointSet points, Workers workers) {
    int dimensions = points.dimensions();
    if ((bounds.length > 0 && bounds.length != 2 * dimensions)
        || (resolution.length > 1 && resolution.length != dimensions)) {
      throw new InputException(
          "The points are " + dimensions + "D, so the bounds and the resolution must be too.");
    }
    double[] pixel = new double[resolution.length > 0 ? dimensions : 0];
    Arrays.setAll(pixel, axis -> resolution[axis % resolution.length]);
    return DefaultGrid.forModel(
        points, bounds.length > 0 ? bounds : null, pixel.length > 0 ? pixel : null, workers);
  }

  private static void requirePositive(double value, String name) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(name + " must be a finite number above 0, not " + value + ".");
    }
  }
}
