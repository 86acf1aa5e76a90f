package covtree.command;

import covtree.command.reconstruct.FittedModels;
import covtree.command.reconstruct.PicturePlanes;
import covtree.density.DefaultGrid;
import covtree.density.DensityFitter;
import covtree.density.points.Exposure;
import covtree.geometry.Decimals;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.imagej.density.CalibratedGrid;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The fit for one output grid of Reconstruct. It is made on that grid, unless {@code fitpixel} and
 * {@code fitbounds} name another, as a zoom's do to get the model of the image that it came from.
 */
final class FitSteps {
  private final ReconstructCommand command;
  private final ReconstructInput input;
  private final Workers workers;

  /** The output's grid, and the window and sensitivity on it. */
  final CalibratedGrid output;

  final Exposure exposure;

  private final boolean onOutputGrid;
  private final DensityFitter fitter;

  /** Takes the output's grid, and the fit's if that is another. */
  private FitSteps(
      ReconstructCommand command,
      ReconstructInput input,
      CalibratedGrid output,
      @Nullable CalibratedGrid named,
      Workers workers,
      Results made) {
    this.command = command;
    this.input = input;
    this.output = output;
    this.workers = workers;
    exposure = input.area.exposureOn(output, workers);
    boolean serves =
        named != null && (command.fitbounds.isEmpty() || holds(named.grid, output.grid));
    if (named != null && !serves) {
      made.note(
          "The image reaches beyond fitbounds, so the smoothing was chosen for its own grid.");
    }
    onOutputGrid = !serves;
    fitter =
        named != null && serves
            ? DensityFitter.on(input.pointData(named), named.grid, exposureOn(named), workers)
            : DensityFitter.on(input.pointData(output), output.grid, exposure, workers);
  }

  /** For an image with as many dimensions as the points. */
  static FitSteps forImage(
      ReconstructCommand command,
      ReconstructInput input,
      CalibratedGrid output,
      Workers workers,
      Results made) {
    CalibratedGrid named = namedGrid(command, input, output, workers);
    return new FitSteps(command, input, output, named, workers, made);
  }

  /** For 3D points that are seen from above. The output is the plane, with slices to sum over. */
  static FitSteps forProjection(
      ReconstructCommand command,
      ReconstructInput input,
      CalibratedGrid plane,
      Workers workers,
      Results made) {
    PointSet points = input.table.points();
    CalibratedGrid volume = extruded(plane, points, command.gridRequest().depths(), workers);
    CalibratedGrid named = namedGrid(command, input, plane, workers);
    if (named != null) {
      named = extruded(named, points, GridRequest.depths(command.fitBox()), workers);
    }
    return new FitSteps(command, input, volume, named, workers, made);
  }

  private static CalibratedGrid extruded(
      CalibratedGrid plane, PointSet points, double[] depths, Workers workers) {
    return plane.extruded(PicturePlanes.slices(points, depths, plane.grid, workers), points);
  }

  /** The grid that {@code fitpixel} and {@code fitbounds} name, or null if they name none. */
  private static @Nullable CalibratedGrid namedGrid(
      ReconstructCommand command, ReconstructInput input, CalibratedGrid output, Workers workers) {
    if (command.fitpixel == null || !command.key("fitpixel").applies()) {
      return null;
    }
    int dimensions = output.grid.dimensions();
    double[] pixel = new double[dimensions];
    Arrays.fill(pixel, command.fitpixel);
    if (dimensions == 3 && command.gridRequest().hasPixelForEachAxis()) {
      pixel[2] = output.grid.pixel(2);
    }
    double[] box = command.fitBox();
    box = box != null ? box : input.area.defaultBounds(input.table.points(), workers);
    box = dimensions < input.table.points().dimensions() ? GridRequest.withoutZ(box) : box;
    if (box != null && box.length != 2 * dimensions) {
      throw new InputException(
          "The points are " + dimensions + "D, so fitbounds needs " + 2 * dimensions + " numbers.");
    }
    Grid grid = DefaultGrid.forModel(output.points, box, pixel, workers);
    return CalibratedGrid.on(grid, output.points, output.unit);
  }

  /** To within a pixel, because a zoom's bounds are rounded. */
  private static boolean holds(Grid fit, Grid output) {
    boolean holds = true;
    for (int axis = 0; axis < fit.dimensions(); axis++) {
      holds &=
          output.fieldStart(axis) >= fit.origin(axis) - fit.pixel(axis)
              && output.fieldEnd(axis) <= fit.end(axis) + fit.pixel(axis);
    }
    return holds;
  }

  /** The fit's grid has no image, so no budget has been checked for its pixels. */
  private Exposure exposureOn(CalibratedGrid named) {
    if (exposure.isEven()) {
      return exposure;
    }
    double area = (double) named.grid.size(0) * named.grid.size(1);
    String what = "The window on the pixels of the fit";
    if (area > Memory.LONGEST_ARRAY / 4.0) {
      throw new InputException(what + " is more than Java can hold. Use a larger fitpixel.");
    }
    Memory.require(2 * Float.BYTES * area, what, "Use a larger fitpixel");
    return input.area.exposureOn(named, workers);
  }

  boolean cutsOutermostPixels() {
    return fitter.cutsPixelsOf(output.grid);
  }

  /** Fits the models, and tells a zoom on those outputs how to get them if they are fine enough. */
  FittedModels fit(List<OutputKind> served, Results made) {
    FittedModels models =
        FittedModels.of(
            fitter,
            input.split,
            command.densitySettings(),
            command.rough,
            command.cache(),
            workers);
    Grid grid = fitter.grid();
    boolean mirrored = output.isMirrored(0) || output.isMirrored(1) || output.isMirrored(2);
    if (!mirrored && grid.pixel(0) == grid.pixel(1) && models.areResolved()) {
      made.offerFit(served, Decimals.plain(grid.pixel(0)), boundsOfFit());
    }
    return models;
  }

  private String boundsOfFit() {
    if (command.key("like").get().isEmpty()) {
      return onOutputGrid ? command.key("bounds").get() : command.fitbounds;
    }
    return Arrays.stream(fitter.grid().corners())
        .mapToObj(Decimals::plain)
        .collect(Collectors.joining(","));
  }
}
