package covtree.command;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Cuts an image into regions. */
@Plugin(type = Command.class, headless = true)
@SuppressWarnings("UnusedVariable") // read through Key
public final class SegmentCommand extends CovTreeCommand {
  private static final OutputKind OVERLAY =
      new OutputKind("overlay", "tif", "The regions' outlines, on the image.");
  private static final OutputKind LABELS =
      new OutputKind("labels", "tif", "Each pixel's region number, from 1; 0 is no region.");
  private static final OutputKind MEAN =
      new OutputKind("mean", "tif", "Each region filled with its mean colour.");
  private static final OutputKind LEVELS =
      new OutputKind("levels", "tif", "The mean-colour image at each level of the tree.");
  private static final OutputKind TABLE =
      new OutputKind("table", "csv", "Each region's size, place, shape and intensities.");
  private static final OutputKind ROIS =
      new OutputKind("rois", "zip", "The outlines, as a file for the ROI Manager.");

  @Parameter(
      label = "Cuts",
      description =
          "covariance: along each region's principal axes, as published. fitted: along edges, the"
              + " best fit. axis: the classic quadtree.",
      choices = {"covariance", "fitted", "axis"},
      persist = false)
  private String cuts = "covariance";

  @Parameter(
      label = "Regions",
      description = "The most regions to make in each slice or volume. The worst is cut first.",
      min = "1",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "no limit"))
  private @Nullable Integer regions;

  @Parameter(
      label = "Tolerance",
      description =
          "A region stays whole once its standard deviation is at most this share of the"
              + " reference's. Lower gives more regions.",
      min = "0",
      max = "1",
      stepSize = "0.01",
      style = "slider",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "0.1, or 0 with regions"))
  private @Nullable Double tolerance;

  @Parameter(
      label = "Merge similar neighbours",
      description = "Join neighbours into connected regions of any shape.",
      persist = false)
  private boolean merge;

  @Parameter(
      label = "Stack as one volume",
      description = "Cut a z-stack by planes, using the voxel size, instead of slice by slice.",
      persist = false)
  private boolean volume;

  @Parameter(
      label = "Channel",
      description = "The one channel to segment by, from 1. All channels are still measured.",
      min = "1",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "all channels")})
  private @Nullable Integer channel;

  @Parameter(
      label = "Smallest region",
      description = "No cut leaves a region with fewer pixels than this.",
      min = "1",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.UNIT, value = "pixels"),
        @Attr(name = Key.UNSET, value = "16, or 1 with regions or tolerance 0")
      })
  private @Nullable Integer minsize;

  @Parameter(
      label = "Deepest level",
      description = "The most levels of cuts. The whole image is level 0.",
      min = "0",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "no limit")})
  private @Nullable Integer depth;

  @Parameter(
      label = "Tolerance relative to",
      description = "image: the whole slice or volume. parent: the region above, as published.",
      choices = {"image", "parent"},
      persist = false,
      attrs = @Attr(name = Key.ADVANCED))
  private String reference = "image";

  @Parameter(
      label = "Dimensionality threshold",
      description =
          "A region whose minor axis is below this share of its major is cut in two, not four."
              + " 0 is off.",
      min = "0",
      max = "1",
      stepSize = "0.05",
      style = "slider",
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.WHEN, value = "cuts=covariance")})
  private double dimensionality = 0.5;

  @Parameter(
      label = "Add to ROI Manager",
      description = "Also add the regions to the ROI Manager. Needs ImageJ's windows.",
      persist = false,
      attrs = @Attr(name = Key.ADVANCED))
  private boolean manager;

  @Override
  public List<OutputKind> outputKinds() {
    return Arrays.asList(OVERLAY, LABELS, MEAN, LEVELS, TABLE, ROIS);
  }

  @Override
  void compute(Workers workers, Results made) {
    throw new UnsupportedOperationException("not built yet");
  }
}
