package covtree.command;

import static covtree.command.ReconstructCommand.ANISOTROPY;
import static covtree.command.ReconstructCommand.DENSITY;
import static covtree.command.ReconstructCommand.ELEVATION;
import static covtree.command.ReconstructCommand.ERROR;
import static covtree.command.ReconstructCommand.FRC;
import static covtree.command.ReconstructCommand.ORIENTATION;
import static covtree.command.ReconstructCommand.POINTS;

import covtree.command.reconstruct.ChanceOutputs;
import covtree.command.reconstruct.RunNotes;
import covtree.density.DensityFitter;
import covtree.density.DensityModel;
import covtree.density.DensityRenderer;
import covtree.density.MemoryBudget;
import covtree.density.render.DensityImage;
import covtree.density.render.PixelMath;
import covtree.density.render.PointMeasures;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.density.DensityImages;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.output.TableOutput;
import covtree.resample.HalfSplits;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** One run of Reconstruct on points that have been read: the grid, the fits, then the outputs. */
final class ReconstructRun {
  private final ReconstructCommand command;
  private final ReconstructInput input;
  private final ChannelTimeSplit split;
  private final Workers workers;
  private final Results made;

  ReconstructRun(
      ReconstructCommand command, ReconstructInput input, Workers workers, Results made) {
    this.command = command;
    this.input = input;
    this.workers = workers;
    this.made = made;
    split = input.split;
  }

  void run() {
    CalibratedGrid placing = place();
    PixelValues scale = PixelValues.of(command.values, command.per, placing);
    scale.notes().forEach(made::note);
    ChanceOutputs chance = new ChanceOutputs(placing, input.table.frames(), workers);
    if (command.wants(ERROR)) {
      chance.requireMemory(split.size());
    }
    DensityFitter fitter = fitter(placing);
    noteOutside(fitter.countOutside(workers), placing);
    if (fitter.hasPartPixels()) {
      made.note("The outermost pixels reach past the field, so they hold fewer points.");
    }
    draw(fit(fitter), placing, scale, chance);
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
    CalibratedGrid placing =
        command
            .gridRequest()
            .place(input.table, budget, workers, command.readsImage() ? note -> {} : made::note);
    made.note(placing.describe());
    return placing;
  }

  private boolean wantsShapes() {
    return command.wants(ORIENTATION) || command.wants(ANISOTROPY) || command.wants(ELEVATION);
  }

  private DensityFitter fitter(CalibratedGrid placing) {
    return DensityFitter.on(input.pointData(placing), placing.grid, workers);
  }

  /** A model for each channel and time point. Nothing is drawn yet. */
  private List<DensityModel> fit(DensityFitter fitter) {
    List<DensityModel> models = new ArrayList<>();
    for (int group = 0; group < split.size(); group++) {
      models.add(fitter.fit(split.members(group), command.densitySettings(), workers));
    }
    return models;
  }

  private void draw(
      List<DensityModel> models, CalibratedGrid placing, PixelValues scale, ChanceOutputs chance) {
    RunNotes notes = new RunNotes(made::note, made.notes());
    int dimensions = placing.grid.dimensions();
    PointMeasures measures =
        new PointMeasures(dimensions, command.wants(POINTS) ? placing.points.size() : 0);
    List<DensityImage> densities = new ArrayList<>();
    List<DensityImage> errors = new ArrayList<>();
    for (int group = 0; group < split.size(); group++) {
      DensityModel model = models.get(group);
      DensityImage image = DensityRenderer.render(model, placing.grid, wantsShapes(), workers);
      if (command.wants(POINTS)) {
        DensityRenderer.measure(model, image, measures, workers);
      }
      double factor = scale.factor(image.mass, workers);
      PixelMath.scale(image.mass, factor, workers);
      densities.add(image);
      String label = split.label(group);
      model.notes().forEach(line -> notes.note(label, split.size(), line));
      model.details().forEach(line -> notes.detail(label, line));
      if (command.wants(ERROR) || command.wants(FRC)) {
        HalfSplits halves = chance.halves(split.members(group));
        if (command.wants(ERROR)) {
          boolean fixedTotal = command.values.equals("probability");
          errors.add(
              new DensityImage(
                  chance.error(model, image.mass, factor, fixedTotal, halves), 1, null));
          ChanceOutputs.noteBasis(halves, line -> notes.note(label, split.size(), line));
        }
        if (chance.hasResolution()) {
          notes.note(label, split.size(), chance.measureResolution(halves, label));
        }
      }
    }
    notes.close(split.size());
    String info = command.settingsRecord() + notes.info();
    DensityImages images =
        new DensityImages(placing, split.channels(), split::label, split.interval, info, workers);
    addImage(DENSITY, title -> images.density(title, densities, scale.unit()));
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
    addImage(ERROR, title -> images.density(title, errors, scale.unit()));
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
  }

  private void addImage(OutputKind kind, Function<String, ImagePlus> titled) {
    if (command.wants(kind)) {
      made.add(kind, new ImageOutput(titled.apply(command.stem() + "-" + kind.name())));
    }
  }

  private void noteOutside(int outside, CalibratedGrid placing) {
    int count = placing.points.size();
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
              chosen ? ", far from the rest. bounds can take them in" : ""));
    }
  }
}
