package covtree.command.reconstruct;

import covtree.command.reconstruct.RunCache.Step;
import covtree.density.DensityRenderer;
import covtree.density.points.Exposure;
import covtree.density.render.DensityImage;
import covtree.density.render.DensityProjection;
import covtree.geometry.Grid;
import covtree.task.Checksum;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Draws a run's models on one grid, or takes what an earlier run drew. Each list has an item for
 * each channel and time point.
 */
public final class ModelImages {
  /** The mass, and at most three maps. */
  private static final int PLANES_WITH_SHAPES = 4;

  private final FittedModels models;
  private final Grid grid;
  private final Exposure exposure;
  private final RunCache cache;
  private final Workers workers;
  private final String name;

  public ModelImages(
      FittedModels models, Grid grid, Exposure exposure, RunCache cache, Workers workers) {
    this.models = models;
    this.grid = grid;
    this.exposure = exposure;
    this.cache = models.name.isEmpty() ? RunCache.none() : cache;
    this.workers = workers;
    Checksum pixels = new Checksum();
    if (this.cache.isActive()) {
      grid.addTo(pixels);
      exposure.addTo(pixels);
    }
    name = models.name + " " + pixels.value();
  }

  /** Images of expected counts, which the caller may change. */
  public List<DensityImage> densities(boolean shapes) {
    DensityImage[] kept = cache.find(Step.DRAW, name, DensityImage[].class);
    if (kept != null && (!shapes || kept[0].hasShapes())) {
      return copies(kept, shapes);
    }
    DensityImage[] drawn = new DensityImage[models.size()];
    Arrays.setAll(
        drawn,
        group ->
            kept == null
                ? DensityRenderer.render(models.get(group), grid, exposure, shapes, workers)
                : DensityRenderer.addShapes(models.get(group), kept[group], grid, workers));
    boolean shared = offer(name, drawn, shapes) || kept != null;
    return shared ? copies(drawn, shapes) : Arrays.asList(drawn);
  }

  /**
   * Images of the standard error, which the caller may change.
   *
   * @param scale text that is equal for equal pixel values
   * @param steps each works out the error of one channel and time point
   */
  public List<DensityImage> errors(String scale, List<Supplier<float[][]>> steps) {
    String fullName = name + " error " + scale;
    DensityImage[] kept = cache.find(Step.DRAW, fullName, DensityImage[].class);
    if (kept != null) {
      return copies(kept, false);
    }
    DensityImage[] drawn = new DensityImage[models.size()];
    Arrays.setAll(drawn, group -> new DensityImage(steps.get(group).get(), 1));
    return offer(fullName, drawn, false) ? copies(drawn, false) : Arrays.asList(drawn);
  }

  /** The sums along z, which the caller must leave as they are. */
  public List<DensityProjection> projections(boolean shapes) {
    String fullName = name + " projection";
    DensityProjection[] kept = cache.find(Step.DRAW, fullName, DensityProjection[].class);
    if (kept != null && (!shapes || kept[0].image.hasShapes())) {
      return Arrays.asList(kept);
    }
    DensityProjection[] seen = new DensityProjection[models.size()];
    Arrays.setAll(
        seen,
        group ->
            kept == null
                ? project(group, shapes)
                : DensityRenderer.addShapes(
                    models.get(group), kept[group], grid, exposure, workers));
    cache.offer(Step.DRAW, fullName, seen, bytes(PLANES_WITH_SHAPES));
    return Arrays.asList(seen);
  }

  private DensityProjection project(int group, boolean shapes) {
    DensityProjection seen =
        DensityRenderer.project(models.get(group), grid, exposure, shapes, workers);
    PicturePlanes.blankUnobserved(seen.image, exposure, grid, workers);
    return seen;
  }

  /** Images are kept only if there is room for the copies that the caller then needs. */
  private boolean offer(String fullName, DensityImage[] images, boolean shapes) {
    double bytes = bytes(grid.size(2) * (shapes ? PLANES_WITH_SHAPES : 1));
    return 2 * bytes < Memory.available() && cache.offer(Step.DRAW, fullName, images, bytes);
  }

  private double bytes(int planes) {
    return (double) Float.BYTES * models.size() * planes * grid.size(0) * grid.size(1);
  }

  private static List<DensityImage> copies(DensityImage[] images, boolean shapes) {
    return Arrays.stream(images).map(image -> image.copy(shapes)).collect(Collectors.toList());
  }
}
