package covtree.command;

import static covtree.command.PictureCommand.PICTURE;
import static covtree.command.ReconstructCommand.ANISOTROPY;
import static covtree.command.ReconstructCommand.DENSITY;
import static covtree.command.ReconstructCommand.ELEVATION;
import static covtree.command.ReconstructCommand.ERROR;
import static covtree.command.ReconstructCommand.FITS;
import static covtree.command.ReconstructCommand.FRC;
import static covtree.command.ReconstructCommand.ORIENTATION;
import static covtree.command.ReconstructCommand.POINTS;

import covtree.command.reconstruct.ChanceOutputs;
import covtree.command.reconstruct.ChannelTimeSplit;
import covtree.command.reconstruct.DensityTable;
import covtree.command.reconstruct.FittedModels;
import covtree.command.reconstruct.ModelImages;
import covtree.command.reconstruct.PicturePlanes;
import covtree.command.reconstruct.PixelValues;
import covtree.command.reconstruct.RunNotes;
import covtree.density.DensityModel;
import covtree.density.DensityRenderer;
import covtree.density.DensitySettings.Method;
import covtree.density.MemoryBudget;
import covtree.density.render.DensityImage;
import covtree.density.render.DensityProjection;
import covtree.density.render.PixelMath;
import covtree.density.render.PointMeasures;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.density.DensityImages;
import covtree.imagej.density.FitsCards;
import covtree.imagej.output.FitsOutput;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.output.TableOutput;
import covtree.resample.HalfSplits;
import covtree.task.InputException;
import covtree.task.Passes;
import covtree.task.Workers;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of Reconstruct on points that have been read: the grid, the fits, then the outputs. */
final class ReconstructRun {
  private final ReconstructCommand command;
  private final ReconstructInput input;
  private final ChannelTimeSplit split;
  private final Workers workers;
  private final Results made;
  private final PictureSteps pictures;

  ReconstructRun(
      ReconstructCommand command, ReconstructInput input, Workers workers, Results made) {
    this.command = command;
    this.input = input;
    this.workers = workers;
    this.made = made;
    split = input.split;
    pictures = new PictureSteps(command, input, workers, made);
  }

  void run() {
    ReconstructInput.windowRequest(command).noteIgnoredSelection(made::note);
    if (input.table.isProjected()) {
      made.markOnSky();
    }
    if (!isProjectionAlone()) {
      runOnGrid();
    }
    if (command.wants(PICTURE) && isDeep()) {
      runProjection();
    }
    pictures.hint();
  }

  private boolean isDeep() {
    return input.table.points().dimensions() == 3;
  }

  /** Whether the run needs no volume, although the points are 3D. */
  private boolean isProjectionAlone() {
    return isDeep() && command.wants(PICTURE) && command.wantedOutputs().size() == 1;
  }

  private void runOnGrid() {
    CalibratedGrid placing = place();
    PixelValues scale = PixelValues.of(command.values, command.per, placing);
    if (command.wantedOutputs().size() > 1 || !command.wants(PICTURE)) {
      scale.notes().forEach(made::note);
    }
    FitSteps fit = FitSteps.forImage(command, input, placing, workers, made);
    Method method = command.densitySettings().method();
    ChanceOutputs chance =
        new ChanceOutputs(placing, fit.exposure, input.table.frames(), method, workers);
    if (command.wants(ERROR)) {
      chance.requireMemory(split.size());
    }
    noteOutside(placing, placing);
    if (fit.cutsOutermostPixels() && !input.area.boundsEveryAxis(placing.grid)) {
      made.note("The outermost pixels reach past the field, so they hold fewer points.");
    }
    PicturePlanes picture = command.wants(PICTURE) && !isDeep() ? pictures.start(placing) : null;
    List<OutputKind> served = new ArrayList<>(command.wantedOutputs());
    if (picture == null) {
      served.remove(PICTURE);
    }
    FittedModels models = fit.fit(served, made);
    draw(models, imagesOf(models, fit), placing, scale, chance, picture);
  }

  /** A volume's voxels are too coarse for a picture, so that has a grid and a fit of its own. */
  private void runProjection() {
    boolean alone = isProjectionAlone();
    CalibratedGrid plane = pictures.placeFromAbove(alone);
    PicturePlanes picture = pictures.start(plane);
    FitSteps fit = FitSteps.forProjection(command, input, plane, workers, made);
    if (alone) {
      noteOutside(fit.output, plane);
    }
    FittedModels models = fit.fit(Collections.singletonList(PICTURE), made);
    List<DensityProjection> seen = imagesOf(models, fit).projections(picture.showsDirection());
    RunNotes notes = new RunNotes(alone ? made::note : note -> {}, made.info());
    for (int group = 0; group < split.size(); group++) {
      noteChoices(models.get(group), group, notes);
      picture.add(seen.get(group).image, seen.get(group).meanDepth, workers);
    }
    notes.close(split.size());
    pictures.finish(picture, command.settingsRecord() + notes.info());
  }

  private ModelImages imagesOf(FittedModels models, FitSteps fit) {
    return new ModelImages(models, fit.output.grid, fit.exposure, command.cache(), workers);
  }

  private void noteChoices(DensityModel model, int group, RunNotes notes) {
    model.notes().forEach(line -> notes.note(split.label(group), split.size(), line));
    model.details().forEach(line -> notes.detail(split.label(group), line));
  }

  Forecast forecast() {
    CalibratedGrid placing = isProjectionAlone() ? pictures.placeFromAbove(true) : place();
    return new Forecast(input.table, input.rowsKept, input.rowsRead)
        .withImage(placing.grid, placing.unit, split.size(), command.gridRequest().choosesPixel());
  }

  private CalibratedGrid place() {
    MemoryBudget budget =
        MemoryBudget.require(
            input.table.points().size(),
            input.table.points().dimensions(),
            split.size(),
            command.densitySettings().method(),
            wantsShapes(),
            command.wants(POINTS));
    double[] around = input.area.defaultBounds(input.table.points(), workers);
    CalibratedGrid placing =
        command
            .gridRequest()
            .place(
                input.table.points(),
                input.table.unit(),
                around,
                budget,
                workers,
                command.readsImage() ? note -> {} : made::note);
    made.note(placing.describe());
    return placing;
  }

  private boolean wantsShapes() {
    boolean hues =
        command.wants(PICTURE) && !isDeep() && command.key("color").get().equals("direction");
    return hues
        || command.wants(ORIENTATION)
        || command.wants(ANISOTROPY)
        || command.wants(ELEVATION);
  }

  private void draw(
      FittedModels models,
      ModelImages drawn,
      CalibratedGrid placing,
      PixelValues scale,
      ChanceOutputs chance,
      @Nullable PicturePlanes picture) {
    RunNotes notes = new RunNotes(made::note, made.info());
    int dimensions = placing.grid.dimensions();
    PointMeasures measures =
        new PointMeasures(dimensions, command.wants(POINTS) ? placing.points.size() : 0);
    List<DensityImage> densities = drawn.densities(wantsShapes());
    List<Supplier<float[][]>> errorSteps = new ArrayList<>();
    for (int group = 0; group < split.size(); group++) {
      DensityModel model = models.get(group);
      DensityImage image = densities.get(group);
      if (command.wants(POINTS)) {
        DensityRenderer.measure(model, image, measures, workers);
      }
      if (picture != null) {
        picture.add(image, null, workers);
      }
      double factor = scale.factor(image.mass, workers);
      PixelMath.scale(image.mass, factor, workers);
      String label = split.label(group);
      noteChoices(model, group, notes);
      if (command.wants(ERROR) || command.wants(FRC)) {
        HalfSplits halves = chance.halves(split.members(group));
        if (command.wants(ERROR)) {
          boolean fixedTotal = command.values.equals("probability");
          errorSteps.add(() -> chance.error(model, image.mass, factor, fixedTotal, halves));
          ChanceOutputs.noteBasis(halves, line -> notes.note(label, split.size(), line));
        }
        if (chance.hasResolution()) {
          notes.note(label, split.size(), chance.measureResolution(halves, label));
        }
      }
    }
    notes.close(split.size());
    FitsCards cards = new FitsCards(placing, input.table);
    String info =
        command.settingsRecord()
            + notes.info()
            + (input.table.isProjected() ? cards.skyLines() : "");
    DensityImages images =
        new DensityImages(placing, split.channels(), split::label, split.interval, info, workers);
    addImage(
        DENSITY,
        title -> {
          ImagePlus image = images.density(title, densities, scale.unit());
          image.setOverlay(input.area.outlineOn(placing, workers));
          return image;
        });
    addImage(ORIENTATION, title -> images.angle(title, densities));
    addImage(ANISOTROPY, title -> images.anisotropy(title, densities));
    addImage(ELEVATION, title -> images.elevation(title, densities));
    if (command.wants(ELEVATION) && ELEVATION.applies(command) && dimensions == 2) {
      made.cannotApply(ELEVATION, "the points are 2D");
    }
    if (command.wants(POINTS)) {
      made.add(
          POINTS, new TableOutput(DensityTable.of(input.table, input.toTable(), measures, scale)));
    }
    addImage(
        ERROR,
        title -> images.density(title, drawn.errors(scale.describe(), errorSteps), scale.unit()));
    if (command.wants(FRC)) {
      made.add(FRC, new TableOutput(chance.curves()));
      if (!chance.hasResolution()) {
        made.cannotApply(
            FRC,
            dimensions == 3
                ? "the points are 3D, and columns=x,y would project them"
                : "the table has no frames");
      }
    }
    if (command.wants(FITS)) {
      made.add(FITS, new FitsOutput(images.density(FITS.name(), densities, scale.unit()), cards));
    }
    if (picture != null) {
      pictures.finish(picture, info);
    }
  }

  private void addImage(OutputKind kind, Function<String, ImagePlus> titled) {
    if (command.wants(kind)) {
      made.add(kind, new ImageOutput(titled.apply(command.stem() + "-" + kind.name())));
    }
  }

  /** Counts the points that lie outside one grid, and describes it as another if all of them do. */
  private void noteOutside(CalibratedGrid counted, CalibratedGrid placing) {
    int count = counted.points.size();
    int outside = Passes.count(count, workers, row -> !counted.grid.contains(counted.points, row));
    if (outside == count) {
      throw new InputException(
          "None of the points lies in the grid. Check its unit and corners. "
              + placing.describe()
              + " "
              + input.table.describeRanges());
    }
    if (outside > 0) {
      boolean chosen = command.key("bounds").get().isEmpty() && command.key("like").get().isEmpty();
      made.note(
          String.format(
              Locale.ROOT,
              "%,d of the %,d points %s outside the grid%s.",
              outside,
              count,
              outside == 1 ? "lies" : "lie",
              chosen ? ", far from the rest. To include them, set bounds" : ""));
    }
  }
}
