package covtree.density;

import covtree.density.points.BulkExtent;
import covtree.density.points.PointCloud;
import covtree.density.points.Quantiles;
import covtree.density.points.RoundedCoordinates;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.search.NeighborSearch;
import covtree.task.InputException;
import covtree.task.Passes;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the grid for a set of points, as far as the user has not. The constants were set by eye,
 * on real tables of localizations and cells.
 */
public final class DefaultGrid {
  private static final int SPACING_NEIGHBORS = 16;
  private static final int SPACING_SAMPLE = 50_000;

  /** A default pixel is about this share of the typical distance to those neighbors. */
  private static final double PIXEL_SHARE = 0.25;

  /** The least and the most pixels along a default grid's longest side, in 2D and in 3D. */
  private static final int[] FEWEST_PIXELS = {256, 64};

  private static final int[] MOST_PIXELS = {4096, 1024};
  private static final double FEWEST_VOXELS = 1 << 17;
  private static final double MOST_VOXELS = 1 << 24;

  /** Across a line or a plane of points, a default grid is this many pixels thick. */
  private static final int THINNEST = 15;

  private static final double ROUNDING = 1e-6;

  private DefaultGrid() {}

  /**
   * The grid, or an {@link InputException} if it will not fit in memory.
   *
   * @param bounds the least corner and then the greatest, or null to fit the points
   * @param pixel a size for each axis, or null to suit the points' spacing
   * @param budget what the grid is checked against
   */
  public static Grid choose(
      PointSet points,
      double @Nullable [] bounds,
      double @Nullable [] pixel,
      MemoryBudget budget,
      Workers workers) {
    return choose(points, bounds, pixel, budget::check, workers);
  }

  /** As {@link #choose}, for a model that may never be drawn on the whole of it. */
  public static Grid forModel(
      PointSet points, double @Nullable [] bounds, double @Nullable [] pixel, Workers workers) {
    return choose(points, bounds, pixel, DefaultGrid::requireCountable, workers);
  }

  private static void requireCountable(double[] counts, double[] pixel) {
    if (Arrays.stream(counts).anyMatch(count -> count > Integer.MAX_VALUE)) {
      throw new InputException("A pixel size of " + pixel[0] + " is too fine for so wide a field.");
    }
  }

  private static Grid choose(
      PointSet points,
      double @Nullable [] bounds,
      double @Nullable [] pixel,
      BiConsumer<double[], double[]> sizeCheck,
      Workers workers) {
    int dimensions = points.dimensions();
    double[] box = bounds != null ? bounds : defaultBox(points, workers);
    double[] sides = new double[dimensions];
    Arrays.setAll(sides, axis -> box[dimensions + axis] - box[axis]);
    double[] steps = pixel != null ? pixel : defaultPixel(points, box, sides, workers);
    double[] counts = new double[dimensions];
    double[] origin = Arrays.copyOf(box, dimensions);
    for (int axis = 0; axis < dimensions; axis++) {
      counts[axis] = Math.max(1, Math.ceil(sides[axis] / steps[axis] - ROUNDING));
      if (bounds == null) {
        counts[axis] = counts[axis] == 1 ? THINNEST : counts[axis];
        origin[axis] -= (counts[axis] * steps[axis] - sides[axis]) / 2;
      }
    }
    sizeCheck.accept(counts, steps);
    return new Grid(
        origin, steps, Arrays.stream(counts).mapToInt(count -> (int) count).toArray(), box);
  }

  /** A power of two divides the longest side, so that no unit or origin is favored. */
  private static double[] defaultPixel(
      PointSet points, double[] box, double[] sides, Workers workers) {
    int dimensions = sides.length;
    double longest = Arrays.stream(sides).max().orElse(0);
    if (longest == 0) {
      throw new InputException(
          "The points are all in one place, so they suggest no scale. Give pixelsize or bounds.");
    }
    // Rounded coordinates hold nothing finer than their step.
    double rounding =
        Math.min(RoundedCoordinates.step(points, 0), RoundedCoordinates.step(points, 1));
    double wanted = longest / Math.max(rounding, PIXEL_SHARE * spacing(points, box, workers));
    int count = FEWEST_PIXELS[dimensions - 2];
    while (count < MOST_PIXELS[dimensions - 2]
        && pixels(sides, longest / (2 * count)) <= MOST_VOXELS * (1 + ROUNDING)
        && (count * Math.sqrt(2) < wanted
            || (dimensions == 3 && pixels(sides, longest / count) < FEWEST_VOXELS))) {
      count *= 2;
    }
    double[] pixel = new double[dimensions];
    Arrays.fill(pixel, longest / count);
    return pixel;
  }

  private static double pixels(double[] sides, double pixel) {
    return Arrays.stream(sides)
        .reduce(1, (product, side) -> product * Math.max(THINNEST, side / pixel));
  }

  /**
   * The points' extent, and half a step more if they are rounded. A handful mark no field of view,
   * so they get a wide margin.
   */
  private static double[] defaultBox(PointSet points, Workers workers) {
    double[] box = BulkExtent.of(points, workers).corners();
    int dimensions = points.dimensions();
    for (int axis = 0; axis < dimensions; axis++) {
      double side = box[dimensions + axis] - box[axis];
      double margin =
          points.size() < PointCloud.FEWEST_PLACES
              ? side
              : Math.min(side, RoundedCoordinates.step(points, axis));
      box[axis] -= margin / 2;
      box[dimensions + axis] += margin / 2;
    }
    return box;
  }

  /** The median distance to a few neighbors within the box; infinite if there is none. */
  private static double spacing(PointSet points, double[] box, Workers workers) {
    int dimensions = points.dimensions();
    int[] inside = Passes.indices(points.size(), workers, i -> inBox(points, i, box));
    if (inside.length <= SPACING_NEIGHBORS) {
      return Double.POSITIVE_INFINITY;
    }
    int size = Math.min(SPACING_SAMPLE, inside.length);
    double[] sample = new double[size * dimensions];
    Arrays.setAll(
        sample,
        i ->
            points.get(
                inside[(int) ((long) (i / dimensions) * inside.length / size)], i % dimensions));
    NeighborSearch search =
        new NeighborSearch(CovarianceTree.of(dimensions, sample, workers), SPACING_NEIGHBORS);
    double[] squares = new double[Math.min(size, 4096)];
    for (int i = 0; i < squares.length; i++) {
      int point = (int) ((long) i * size / squares.length);
      search.search(Arrays.copyOfRange(sample, point * dimensions, (point + 1) * dimensions));
      squares[i] = search.squareDistance(SPACING_NEIGHBORS - 1);
    }
    double thinning = StrictMath.pow((double) size / inside.length, 1.0 / dimensions);
    double median = Math.sqrt(Quantiles.share(squares, 0.5)) * thinning;
    return median > 0 ? median : Double.POSITIVE_INFINITY;
  }

  private static boolean inBox(PointSet points, int point, double[] box) {
    int dimensions = points.dimensions();
    for (int axis = 0; axis < dimensions; axis++) {
      double value = points.get(point, axis);
      if (value < box[axis] || value > box[dimensions + axis]) {
        return false;
      }
    }
    return true;
  }
}
