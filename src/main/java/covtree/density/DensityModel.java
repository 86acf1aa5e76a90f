package covtree.density;

import covtree.density.method.DensityEstimate;
import covtree.density.points.PointCloud;
import covtree.density.points.PointData;
import covtree.density.points.WorkingDomain;
import covtree.geometry.Grid;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.FinalRealInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.position.FunctionRealRandomAccessible;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;

/**
 * A density that was fitted to points: its kernels, their weights and what was chosen. Fit it once,
 * then ask for it at any place, or draw it on any grid. It never changes, and threads may share it.
 *
 * <pre>{@code
 * DensityModel model = DensityModel.fit(2, coordinates, DensitySettings.defaults());
 * double pointsPerArea = model.at(x, y);
 * }</pre>
 */
public final class DensityModel {
  final PointCloud cloud;
  final DensityEstimate estimate;

  /** If this model is of a crop and its margin, fits one of all the points. */
  final @Nullable Function<Workers, DensityModel> fitWhole;

  @SuppressWarnings("ThreadLocalUsage") // each model has its own samplers
  private final ThreadLocal<ToDoubleFunction<float[]>> samplers;

  DensityModel(
      PointCloud cloud,
      DensityEstimate estimate,
      @Nullable Function<Workers, DensityModel> fitWhole) {
    this.fitWhole = fitWhole;
    this.cloud = cloud;
    this.estimate = estimate;
    samplers = ThreadLocal.withInitial(estimate.field::sampler);
  }

  /**
   * Fits a density to points, on every core.
   *
   * @param dimensions 2 or 3
   * @param coordinates x0, y0, x1, y1 and so on, with z after y in 3D. They are copied.
   * @param settings such as {@link DensitySettings#defaults()}
   * @return the fitted model
   * @throws InputException if the points or settings are not usable, or memory is short
   */
  public static DensityModel fit(int dimensions, double[] coordinates, DensitySettings settings) {
    return fit(PointData.of(dimensions, coordinates), settings);
  }

  /**
   * Fits a density to points of which more is known than their positions, on every core.
   *
   * @param points the points. They are copied.
   * @param settings such as {@link DensitySettings#defaults()}
   * @return the fitted model
   * @throws InputException if the points or settings are not usable, or memory is short
   */
  public static DensityModel fit(PointData points, DensitySettings settings) {
    Workers workers = Workers.allCores();
    MemoryBudget.require(points.size(), points.dimensions(), 1, settings.method(), false, false);
    Grid grid = settings.grid(points.positions(), workers);
    return DensityFitter.on(points.copy(), grid, workers)
        .fit(IntStream.range(0, points.size()).toArray(), settings, workers);
  }

  /**
   * The density at a place.
   *
   * @param position x and y, and in 3D z
   * @return points, or weight, per area or volume; 0 outside the {@linkplain #bounds() bounds}
   * @throws InputException if the count of coordinates is wrong, or one is NaN
   */
  public double at(double... position) {
    WorkingDomain domain = cloud.domain;
    requireDimensions(position.length, "position");
    float[] place = new float[3];
    boolean inside = true;
    for (int axis = 0; axis < position.length; axis++) {
      if (Double.isNaN(position[axis])) {
        throw new InputException("A position must be numbers, not NaN.");
      }
      place[axis] = (float) domain.working(axis, position[axis]);
      inside &= place[axis] >= (float) domain.low[axis] && place[axis] <= (float) domain.high[axis];
    }
    return inside
        ? samplers.get().applyAsDouble(place) * cloud.unitWeight / domain.unitVolume()
        : 0;
  }

  /**
   * The density as a continuous image.
   *
   * @return an image in the points' own coordinates, whose values are those of {@link #at}
   */
  public RealRandomAccessible<DoubleType> asImage() {
    return new FunctionRealRandomAccessible<>(
        dimensions(),
        (place, value) -> value.set(at(place.positionAsDoubleArray())),
        DoubleType::new);
  }

  /**
   * Draws the density on a grid. That is far faster than asking for each pixel's center.
   *
   * @param origin the least corner of the first pixel, for each axis
   * @param pixelSize the side of a pixel, for each axis
   * @param size the number of pixels, for each axis
   * @return the expected points, or weight, in each pixel
   * @throws InputException if the grid is not a usable one, or will not fit in memory
   */
  public RandomAccessibleInterval<FloatType> render(
      double[] origin, double[] pixelSize, int[] size) {
    requireDimensions(origin.length, "origin");
    requireDimensions(pixelSize.length, "pixel size");
    requireDimensions(size.length, "size");
    for (int axis = 0; axis < size.length; axis++) {
      if (size[axis] < 1
          || !(pixelSize[axis] > 0)
          || !Double.isFinite(origin[axis] + pixelSize[axis])) {
        throw new InputException("A grid needs a finite origin, and sizes that are above 0.");
      }
    }
    MemoryBudget.forImage(dimensions())
        .check(Arrays.stream(size).asDoubleStream().toArray(), pixelSize);
    float[][] planes =
        DensityRenderer.render(this, new Grid(origin, pixelSize, size), false, Workers.allCores())
            .mass;
    PlanarImg<FloatType, FloatArray> image =
        PlanarImgs.floats(Arrays.stream(size).asLongStream().toArray());
    for (int z = 0; z < planes.length; z++) {
      image.setPlane(z, new FloatArray(planes[z]));
    }
    return image;
  }

  /** Returns 2 or 3. */
  public int dimensions() {
    return cloud.domain.dimensions;
  }

  /** Returns the box in which the density was estimated. It holds all the mass. */
  public RealInterval bounds() {
    WorkingDomain domain = cloud.domain;
    double[] least = new double[dimensions()];
    double[] greatest = new double[dimensions()];
    Arrays.setAll(least, axis -> domain.calibrated(axis, domain.low[axis]));
    Arrays.setAll(greatest, axis -> domain.calibrated(axis, domain.high[axis]));
    return new FinalRealInterval(least, greatest);
  }

  /** Returns sentences that say what was chosen. Their wording may change between releases. */
  public List<String> notes() {
    return estimate.notes.sentences();
  }

  /**
   * Returns sentences that give the kernels chosen and their scores. Their wording may change too.
   */
  public List<String> details() {
    return estimate.notes.details();
  }

  private void requireDimensions(int count, String name) {
    if (count != dimensions()) {
      throw new InputException(
          "The density is " + dimensions() + "D, but the " + name + " has " + count + " numbers.");
    }
  }
}
