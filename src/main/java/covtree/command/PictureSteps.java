package covtree.command;

import static covtree.command.PictureCommand.PICTURE;
import static covtree.command.ReconstructCommand.ORIENTATION;

import covtree.command.reconstruct.PicturePlanes;
import covtree.command.reconstruct.PixelValues;
import covtree.density.DensitySettings;
import covtree.density.MemoryBudget;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.picture.PictureLabels;
import covtree.imagej.picture.PictureSettings;
import covtree.task.Workers;
import ij.ImagePlus;

/** The steps of a run of Reconstruct that only the picture output needs. */
final class PictureSteps {
  private final ReconstructCommand command;
  private final ReconstructInput input;
  private final Workers workers;
  private final Results made;

  PictureSteps(ReconstructCommand command, ReconstructInput input, Workers workers, Results made) {
    this.command = command;
    this.input = input;
    this.workers = workers;
    this.made = made;
  }

  /** The plane for 3D points. A run that makes nothing else has not yet said what it assumed. */
  CalibratedGrid placeFromAbove(boolean alone) {
    boolean shapes = command.key("color").get().equals("direction");
    DensitySettings.Method method = command.densitySettings().method();
    int count = input.table.points().size();
    MemoryBudget.require(count, 3, 1, method, false, false);
    // Each image has a plane of depths too, and the slice that is being drawn takes some more.
    MemoryBudget budget =
        MemoryBudget.require(count, 2, 2 * input.split.size() + 4, method, shapes, false);
    double[] around = input.area.defaultBounds(input.table.points(), workers);
    CalibratedGrid plane =
        command
            .gridRequest()
            .placeFromAbove(
                input.table,
                around,
                budget,
                workers,
                alone && !command.readsImage() ? made::note : note -> {});
    made.note(plane.describe().replace("The grid", "The picture's grid"));
    return plane;
  }

  PicturePlanes start(CalibratedGrid plane) {
    PictureSettings settings =
        command
            .pictureRequest()
            .settings(
                input.table.points().dimensions(),
                input.split.channels(),
                ORIENTATION.applies(command),
                command.imageOf("like"),
                made::note);
    double[] depths = command.gridRequest().depths();
    settings = depths.length == 0 ? settings : settings.withDepths(depths[0], depths[1]);
    made.note(settings.describe(input.split.channels()));
    PixelValues scale = PixelValues.ofPicture(command.values, command.per, plane);
    return PicturePlanes.start(
        plane,
        settings,
        scale,
        new PictureLabels(
            scale.areaLabel(input.counted()),
            plane.unit,
            input.split.channelLabels(),
            input.split.timeLabels()));
  }

  void finish(PicturePlanes picture, String info) {
    ImagePlus image = picture.draw(command.stem() + "-" + PICTURE.name(), workers);
    image.setProperty("Info", info);
    made.add(PICTURE, ImageOutput.png(image));
  }

  /** Tells the command line of the picture, where it shows more than the outputs that were made. */
  void hint() {
    if (command.wants(PICTURE)) {
      return;
    }
    if (input.table.points().dimensions() == 3) {
      made.hint(
          "For a view from above, with finer pixels and depth as color, add picture to --outputs.");
    } else if (command.wants(ORIENTATION)) {
      made.hint(
          "For direction as hue and density as brightness, add picture to --outputs, and"
              + " --color=direction.");
    }
  }
}
