package covtree.density;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Estimates densities on one grid, from all of a set's points or from groups of them. */
public final class Reconstruction {
  /** The measure that is expected points, or weight, per pixel. */
  public static final int MASS = 0;

  /** 0 for round kernels, approaching 1 for needles and sheets. */
  public static final int ANISOTROPY = 1;

  /** Degrees; see {@link covtree.geometry.Direction}. NaN where kernels are round. */
  public static final int ANGLE = 2;

  public static final int ELEVATION = 3;

  /** For points only: the first of the kernels' calibrated deviations, longest first. */
  public static final int FIRST_AXIS = 4;

  /** One group's result. */
  public static final class Estimate {
    /** {@code images[measure][z][y * width + x]}: the mass, and with maps the next three. */
    public final float[][][] images;

    /** Sentences for the user on what was chosen. */
    public final List<String> notes;

    Estimate(float[][][] images, List<String> notes) {
      this.images = images;
      this.notes = notes;
    }
  }

  /**
   * {@code atPoints[measure][point]}, if the recipe asks for it. Mass is per calibrated area or
   * volume. NaN for points that no estimate has used.
   */
  public final float[][] atPoints;

  private final PointSet points;
  private final double @Nullable [] frames;
  private final double @Nullable [] weights;
  private final String unit;
  private final Recipe recipe;
  private final Domain domain;
  private final Workers workers;

  /** Weights are finite and at least 0. The unit is only for notes. */
  public Reconstruction(
      PointSet points,
      double @Nullable [] frames,
      double @Nullable [] weights,
      String unit,
      Grid grid,
      Recipe recipe,
      Workers workers) {
    this.workers = workers;
    this.points = points;
    this.frames = frames;
    this.weights = weights;
    this.unit = unit;
    this.recipe = recipe;
    domain = new Domain(grid, new Extent(points, workers));
    atPoints = new float[recipe.points ? FIRST_AXIS + points.dimensions() : 0][points.size()];
    for (float[] measure : atPoints) {
      Arrays.fill(measure, Float.NaN);
    }
  }

  /** How many of all the points lie outside the grid. */
  public int countOutside() {
    return Passes.count(points.size(), workers, point -> !domain.grid.contains(points, point));
  }

  /** Estimates the density of the listed points. */
  public Estimate estimate(int[] members) {
    int[] chosen = usable(members);
    double[] masses =
        Passes.sums(chosen.length, 2, workers, (from, to) -> masses(chosen, from, to));
    double total = masses[0];
    double inside = masses[1];
    double unitWeight = chosen.length == 0 ? 1 : total / chosen.length;
    Cloud cloud = Cloud.of(domain, points, chosen, weights, unitWeight, workers);
    Canvas canvas = new Canvas(cloud, recipe.maps, recipe.points && cloud.size > 0, workers);
    Estimator estimator = new Estimator(canvas, frames, unit, workers);
    float[][][] images = cloud.size == 0 ? canvas.pyramid.finish() : estimator.run(recipe, points);
    if (recipe.maps) {
      Maps.ofImages(images, domain.dimensions, workers);
    }
    if (recipe.method != Method.HISTOGRAM) {
      dimPartPixels(images[MASS]);
    }
    double drawn = Pixels.sum(images[MASS], workers);
    // Kernels conserve mass but for sampling errors, which a whole image can shed. Gather does not.
    boolean rescaled =
        recipe.method == Method.GATHER || (!domain.cropped && recipe.method != Method.HISTOGRAM);
    double scale = rescaled && drawn > 0 && inside > 0 ? inside / drawn : unitWeight;
    Pixels.scale(images[MASS], scale, workers);
    if (canvas.atPoints.length > 0) {
      keepPoints(cloud, Maps.ofPoints(canvas.atPoints, domain, workers), scale);
    }
    float[][][] kept = Arrays.copyOf(images, Math.min(images.length, FIRST_AXIS));
    return new Estimate(kept, new ArrayList<>(estimator.notes));
  }

  /** Those of the members that have weight, and are within the domain. */
  private int[] usable(int[] members) {
    int[] chosen =
        Passes.indices(
            members.length,
            workers,
            i -> weight(members[i]) > 0 && domain.contains(points, members[i]));
    Passes.each(chosen.length, workers, i -> chosen[i] = members[chosen[i]]);
    return chosen;
  }

  /** The weight of a run of chosen points, and of those among them that the image must hold. */
  private double[] masses(int[] chosen, int from, int to) {
    double total = 0;
    double inside = 0;
    for (int i = from; i < to; i++) {
      int point = chosen[i];
      total += weight(point);
      inside += !domain.cropped || domain.grid.contains(points, point) ? weight(point) : 0;
    }
    return new double[] {total, inside};
  }

  /** Whether an edge of the field runs through the outermost pixels, which then hold less. */
  public boolean hasPartPixels() {
    return IntStream.range(0, domain.dimensions)
        .anyMatch(
            axis ->
                domain.coverage(axis, 0) * domain.coverage(axis, domain.grid.size(axis) - 1) < 1);
  }

  private void dimPartPixels(float[][] planes) {
    if (!hasPartPixels()) {
      return;
    }
    float[] columns = new float[domain.grid.size(0)];
    for (int x = 0; x < columns.length; x++) {
      columns[x] = domain.coverage(0, x);
    }
    for (int z = 0; z < planes.length; z++) {
      for (int y = 0; y < domain.grid.size(1); y++) {
        float share = domain.coverage(1, y) * (domain.dimensions == 3 ? domain.coverage(2, z) : 1);
        for (int x = 0; x < columns.length; x++) {
          planes[z][y * columns.length + x] *= share * columns[x];
        }
      }
    }
  }

  private void keepPoints(Cloud cloud, float[][] measures, double scale) {
    double perVolume = scale * domain.pixelVolume() / domain.grid.pixelVolume();
    Pixels.scale(new float[][] {measures[MASS]}, perVolume, workers);
    for (int measure = 0; measure < atPoints.length; measure++) {
      for (int point = 0; point < cloud.size; point++) {
        atPoints[measure][cloud.sources[point]] = measures[measure][point];
      }
    }
  }

  private double weight(int point) {
    return weights == null ? 1 : weights[point];
  }
}
