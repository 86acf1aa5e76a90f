package covtree.menu.windows;

import covtree.command.CovTreeCommand;
import covtree.command.PointCommand;
import covtree.task.Checksum;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.stream.IntStream;

/** The state of a run's inputs, so that a zoom either shows the same points or is refused. */
final class ZoomInputs {
  private static final String AGAIN =
      " Run Reconstruct Density again, with the Bounds of the part that you want.";

  private final String source;
  private final long marks;
  private final String sideInputs;
  private final boolean onSky;

  ZoomInputs(CovTreeCommand run, boolean onSky) {
    this.onSky = onSky;
    source = SourceSignature.of(run);
    marks = marksOf(run);
    sideInputs = sideInputsOf(run);
  }

  /** Points a copy of the run at its inputs, and refuses any that are no longer the same. */
  void find(CovTreeCommand zoom) {
    findPoints(zoom);
    if (!sideInputs.equals(sideInputsOf(zoom))) {
      throw new InputException(
          "This image's window, exposure or second table has changed since it was made." + AGAIN);
    }
    if (!((PointCommand) zoom).readsImage()) {
      zoom.setImage(
          SourceSignature.usesSelection(zoom) ? SourceSignature.selectedImage(zoom) : null);
    }
  }

  /**
   * A zoom has no {@code like}, so this refuses a run that needs that image for more than its grid.
   *
   * @param tolerance how far a point may move without it
   */
  void requireFreeOfLike(CovTreeCommand zoom, double tolerance) {
    if (zoom.key("window").namesFile()) {
      throw new InputException(
          "Zoom cannot place this image's window, because it was drawn on another image." + AGAIN);
    }
    if (zoom.namesOutput("picture")) {
      throw new InputException(
          "Zoom cannot redraw a picture that has the grid of another image. Make the Density"
              + " output, and zoom in on that.");
    }
    if (onSky && movesWithoutLike(zoom, tolerance)) {
      throw new InputException(
          "Zoom cannot keep the sky projection of another image. Run Reconstruct Density again"
              + " with nothing under Same grid as, and zoom in on the new image.");
    }
  }

  /** Follows a table that has been renamed. */
  private void findPoints(CovTreeCommand zoom) {
    if (source.equals(SourceSignature.of(zoom)) && marks == marksOf(zoom)) {
      return;
    }
    for (String title : PointWindows.titles()) {
      if (!source.isEmpty() && source.equals(SourceSignature.of("", title))) {
        zoom.key("table").set(title);
        return;
      }
    }
    throw new InputException(
        ((PointCommand) zoom).inputTitle()
            + " has been changed or closed since this image was made from it. Run Reconstruct"
            + " Density again, and zoom in on the new image.");
  }

  /** Points on the sky take the projection of a {@code like} image, which may not be their own. */
  private static boolean movesWithoutLike(CovTreeCommand run, double tolerance) {
    double[] placed = coordinatesOf(run);
    double[] own = coordinatesOf(run.copy(key -> !key.name().equals("like")));
    return IntStream.range(0, own.length).anyMatch(i -> Math.abs(own[i] - placed[i]) > tolerance);
  }

  /** A checksum of the points if they are marks on an image, which have no signature. */
  private static long marksOf(CovTreeCommand run) {
    Checksum sum = new Checksum();
    if (((PointCommand) run).readsImage()) {
      sum.add(coordinatesOf(run));
    }
    return sum.value();
  }

  private static double[] coordinatesOf(CovTreeCommand run) {
    return ((PointCommand) run).previewPoints(Workers.allCores()).points().coordinates();
  }

  private static String sideInputsOf(CovTreeCommand run) {
    String exposure = run.key("exposure").get();
    ImagePlus open = exposure.isEmpty() ? null : WindowManager.getImage(exposure);
    return SourceSignature.ofSideInputs(run)
        + (open != null ? ImageChecksum.of(open) : SourceSignature.of(exposure, ""));
  }
}
