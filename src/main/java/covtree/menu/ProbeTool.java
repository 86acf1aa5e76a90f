package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.NeighborsCommand;
import covtree.command.Probe;
import covtree.imagej.StatusBarProgress;
import covtree.menu.dialog.DialogItem;
import covtree.menu.macro.CommandCaller;
import covtree.menu.preview.BackgroundWorker;
import covtree.menu.windows.OutputPresenter;
import covtree.menu.windows.OwnOverlay;
import covtree.task.InputException;
import ij.IJ;
import ij.IJEventListener;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Toolbar;
import ij.plugin.tool.PlugInTool;
import ij.process.Blitter;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.awt.event.MouseEvent;
import java.util.AbstractMap.SimpleEntry;

/** The toolbar's tool that shows the neighbors of the place under the mouse. */
final class ProbeTool extends PlugInTool implements IJEventListener {
  private static final String LABEL = "CovTree Neighbor Probe...";
  private static final double HALO_BRIGHTNESS = 0.6;

  private final Probe probe;
  private final OwnOverlay.Temporary overlay;
  private final BackgroundWorker background = new BackgroundWorker();
  private boolean listening;

  private ProbeTool(Probe probe) {
    this.probe = probe;
    overlay = new OwnOverlay.Temporary(probe.image(), "probe");
  }

  static void install() {
    if (!CommandCaller.hasWindows()) {
      throw new InputException("The probe needs ImageJ's windows. Use CovTree Neighbors instead.");
    }
    CovTreeCommand fixed = Job.NEIGHBORS.newCommand();
    fixed.key("outputs").set("overlay");
    String summary =
        "After OK, click or drag on the image to see that place's neighbors and their ellipse.";
    CommandLauncher.launch(
        new DialogItem(fixed, LABEL, summary, Key::suitsProbe), ProbeTool::start);
  }

  private static void start(CovTreeCommand command) {
    Probe probe;
    try (StatusBarProgress status = new StatusBarProgress(() -> false)) {
      probe = new Probe((NeighborsCommand) command, status.workers());
    }
    OutputPresenter.log(LABEL, command.stem(), probe.notes());
    if (!probe.image().equals(command.image())) {
      addHalos(probe.image().getProcessor());
      OutputPresenter.open(command.stem() + "-probe", probe.image());
    } else if (probe.image().getWindow() != null) {
      WindowManager.toFront(probe.image().getWindow());
    }
    IJ.setTool(Toolbar.HAND); // so that an earlier probe clears its drawing
    Toolbar.addPlugInTool(new ProbeTool(probe));
    IJ.showStatus("Click or drag on " + probe.image().getTitle());
  }

  /** ImageJ shrinks a picture by leaving pixels out, which would hide most of the points. */
  private static void addHalos(ImageProcessor points) {
    ImageProcessor halos = points.duplicate();
    halos.filter(ImageProcessor.MAX);
    halos.multiply(HALO_BRIGHTNESS);
    points.copyBits(halos, 0, 0, Blitter.MAX);
  }

  @Override
  public String getToolName() {
    return "CovTree Neighbor Probe Tool";
  }

  @Override
  public String getToolIcon() {
    return "C037O04f8C0a0o3722o7722ob722"; // an ellipse round three dots
  }

  @Override
  public void showOptionsDialog() {
    IJ.doCommand(LABEL);
  }

  @Override
  public void mousePressed(ImagePlus image, MouseEvent event) {
    mouseDragged(image, event);
  }

  @Override
  public void mouseDragged(ImagePlus image, MouseEvent event) {
    event.consume();
    if (!image.equals(probe.image())) {
      IJ.showStatus(
          "The probe is on "
              + probe.image().getTitle()
              + ". To move it here, double-click its button in the toolbar.");
      return;
    }
    if (!listening) {
      listening = true;
      IJ.addEventListener(this);
    }
    ImageCanvas canvas = image.getCanvas();
    double halfDot = 0.5 / canvas.getMagnification();
    double x = canvas.offScreenXD(event.getX()) + halfDot;
    double y = canvas.offScreenYD(event.getY()) + halfDot;
    int slice = image.getZ();
    background.request(
        workers -> new SimpleEntry<>(probe.at(x, y, slice), probe.summary()),
        answer -> {
          overlay.show(answer.getKey());
          IJ.showStatus(answer.getValue());
        },
        IJ::showStatus);
  }

  /** Choosing another tool takes the drawing away. */
  @Override
  public void eventOccurred(int event) {
    if (event == TOOL_CHANGED) {
      // Later, because ImageJ is walking through its listeners.
      EventQueue.invokeLater(
          () -> {
            IJ.removeEventListener(this);
            listening = false;
            background.cancel();
            overlay.remove();
          });
    }
  }
}
