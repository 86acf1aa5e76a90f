package covtree.menu.windows;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.OutputKind;
import covtree.command.Results;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.output.Output;
import covtree.imagej.output.OverlayOutput;
import covtree.imagej.output.RoiSetOutput;
import covtree.imagej.output.TableOutput;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.StackWindow;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.List;

/** Hands a run's outputs to ImageJ: windows, overlays, the ROI Manager and the Log. */
public final class OutputPresenter {
  private final Job job;
  private final CovTreeCommand command;
  private final Results made;
  private final Workers workers;
  private final List<String> notes;
  private final List<Runnable> steps = new ArrayList<>();
  private String lastTable = "";

  private OutputPresenter(Job job, CovTreeCommand command, Results made, Workers workers) {
    this.job = job;
    this.command = command;
    this.made = made;
    this.workers = workers;
    notes = new ArrayList<>(made.notes());
  }

  /**
   * Does all the slow work before it shows anything, so Esc leaves all the outputs or none.
   *
   * @param fromDialog whether the notes are for someone who knows the settings by their labels
   */
  public static void show(
      CovTreeCommand command, Results made, Workers workers, boolean fromDialog) {
    Job job = Job.of(command);
    OutputPresenter presenter = new OutputPresenter(job, command, made, workers);
    made.outputs().forEach(presenter::prepare);
    RoiSetOutput rois = made.forManager();
    if (rois != null) {
      presenter.steps.add(rois::addToManager);
    }
    if (command.outputFolder() == null) {
      workers.checkCancelled();
    }
    if (fromDialog) {
      presenter.notes.replaceAll(note -> KeyLabels.inDialogWords(note, command));
    }
    log(job.menuLabel(), command.stem(), presenter.notes);
    presenter.steps.forEach(Runnable::run);
  }

  public static void log(String menuLabel, String input, List<String> notes) {
    if (!notes.isEmpty()) {
      IJ.log(menuLabel.replace("...", ": ") + input);
      notes.forEach(note -> IJ.log("  " + TextWrapping.wrap(note, 100).replace("\n", "\n    ")));
    }
  }

  private void prepare(OutputKind kind, Output output) {
    String title = command.stem() + "-" + kind.name();
    if (output instanceof TableOutput) {
      prepareTable(title, (TableOutput) output);
    } else if (output instanceof OverlayOutput) {
      ImagePlus carrier = ((OverlayOutput) output).image();
      Overlay elements = ((OverlayOutput) output).toImageJ();
      steps.add(() -> OwnOverlay.put(carrier, job.word(), elements));
      if (!carrier.equals(command.image()) && WindowManager.getImage(carrier.getID()) == null) {
        steps.add(() -> open(title, carrier));
      }
    } else if (output instanceof ImageOutput) {
      ImagePlus image = ((ImageOutput) output).toImageJ();
      if (job == Job.RECONSTRUCT) {
        DensityOrigin.attach(image, kind.name(), command, made);
      }
      steps.add(() -> open(title, image));
    } else if (command.outputFolder() == null) {
      notes.add(
          "The "
              + kind.name()
              + " output can only be saved as a file, so it was not made. To save it, set out."
              + (output instanceof RoiSetOutput ? " To see the regions, set manager=true." : ""));
    }
  }

  public static void open(String title, ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(title));
    if (!image.getTitle().equals(title)) {
      // Macros keep images' titles in variables, so as in ImageJ the older image keeps its own.
      IJ.log(
          "  " + title + " is open already, so the new image is called " + image.getTitle() + ".");
    }
    image.show();
    moveScrollbars(image);
  }

  /** A new window's scrollbars start at the first slice, whichever is in view. */
  public static void moveScrollbars(ImagePlus image) {
    if (image.getWindow() instanceof StackWindow) {
      int[] at = image.convertIndexToPosition(image.getCurrentSlice());
      ((StackWindow) image.getWindow()).setPosition(at[0], at[1], at[2]);
    }
  }

  private void prepareTable(String title, TableOutput output) {
    try {
      steps.add(TableWindows.prepare(title, output, workers));
      if (!lastTable.isEmpty() && GraphicsEnvironment.isHeadless()) {
        notes.add("Results can hold only one table. " + TableWindows.howToReach(lastTable));
      }
      lastTable = title;
    } catch (InputException tooLarge) {
      if (command.outputFolder() == null) {
        throw tooLarge;
      }
      notes.add(title + " is saved, but too large to show.");
    }
  }
}
