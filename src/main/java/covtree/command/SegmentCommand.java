package covtree.command;

import covtree.imagej.SourceImage;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.output.OverlayOutput;
import covtree.imagej.output.RoiSetOutput;
import covtree.imagej.output.TableOutput;
import covtree.imagej.regions.RegionImages;
import covtree.imagej.regions.RegionRois;
import covtree.imagej.regions.RegionTable;
import covtree.imagej.regions.SegmentedImage;
import covtree.segment.CutMethod;
import covtree.segment.SegmentPreset;
import covtree.segment.SegmentSettings;
import covtree.task.Workers;
import ij.gui.Roi;
import ij.plugin.Colors;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Cuts an image into regions. */
@Plugin(type = Command.class, headless = true)
public final class SegmentCommand extends ImageCommand {
  private static final OutputKind OVERLAY =
      new OutputKind("overlay", "tif", "The regions' outlines, on the image.");
  private static final OutputKind LABELS =
      new OutputKind("labels", "tif", "Each pixel's region number, from 1; 0 is no region.");
  private static final OutputKind MEAN =
      new OutputKind("mean", "tif", "Each region filled with its mean color.");
  private static final OutputKind LEVELS =
      new OutputKind("levels", "tif", "The mean-color image at each level of the tree.");
  private static final OutputKind TABLE =
      new OutputKind("table", "csv", "Each region's size, place, shape and intensities.");
  private static final OutputKind ROIS =
      new OutputKind("rois", "zip", "The outlines, as a file for the ROI Manager.");

  private static final SegmentSettings DEFAULTS = SegmentSettings.defaults();

  // Chosen above the spacing of usual confocal stacks, which is 2 to 8 pixel widths.
  private static final double FAR_SLICES = 10;

  @Parameter(
      label = "Preset",
      description =
          "objects: what stands out from the noise. superpixels: a few hundred compact regions."
              + " published: the paper's quadtree. It chooses every setting that is left unset.",
      choices = {"objects", "superpixels", "published"},
      persist = false,
      attrs = @Attr(name = Key.DIALOG_DEFAULT, value = "objects"))
  private String preset = "published";

  @Parameter(
      label = "Coarseness",
      description =
          "How clearly a region must stand out from the noise. Higher gives fewer regions.",
      min = "0.1",
      max = "100",
      stepSize = "0.1",
      persist = false,
      attrs = @Attr(name = Key.WHEN, value = "preset=objects"))
  private double coarseness = DEFAULTS.coarseness();

  @Parameter(
      label = "Cuts",
      description =
          "covariance: along each region's principal axes, as published. fitted: along edges, the"
              + " best fit. axis: the classic quadtree.",
      choices = {"covariance", "fitted", "axis"},
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "fitted, or covariance if published"))
  private String cuts = "";

  @Parameter(
      label = "Regions",
      description =
          "The most regions to make in each slice or volume. The least uniform region is cut"
              + " first.",
      min = "1",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "no limit, or 400 superpixels"))
  private @Nullable Integer regions;

  @Parameter(
      label = "Compactness",
      description =
          "How much shape counts against color. Higher gives rounder regions of more even size,"
              + " and lower follows edges more closely.",
      min = "0",
      max = "1000",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "preset!=objects"),
        @Attr(name = Key.UNSET, value = "10, or 0 if published")
      })
  private @Nullable Double compactness;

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
      attrs = @Attr(name = Key.UNSET, value = "0, or 0.1 if published without regions"))
  private @Nullable Double tolerance;

  @Parameter(
      label = "Merge similar neighbors",
      description = "Join neighbors into connected regions of any shape.",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "true, or false if published"))
  private @Nullable Boolean merge;

  @Parameter(
      label = "Stack as one volume",
      description = "Cut a z-stack by planes, using the voxel size, instead of slice by slice.",
      persist = false,
      attrs = @Attr(name = Key.IMAGE_HAS, value = "slices"))
  private boolean volume;

  @Parameter(
      label = "Channel",
      description = "The one channel to segment by, from 1. All channels are still measured.",
      min = "1",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.IMAGE_HAS, value = "channels"),
        @Attr(name = Key.UNSET, value = "all channels")
      })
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
        @Attr(name = Key.UNSET, value = "6 for objects, 16 with only a tolerance, or else 1")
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
  private double dimensionality = DEFAULTS.dimensionality();

  @Parameter(
      label = "Outline color",
      description = "The color of the regions' outlines.",
      choices = {"yellow", "cyan", "magenta", "green", "red", "blue", "white", "black"},
      persist = false,
      attrs = {@Attr(name = Key.DELIVERY), @Attr(name = Key.WHEN, value = "outputs=overlay,rois")})
  private String color = "yellow";

  @Parameter(
      label = "Add to ROI Manager",
      description = "Also add the regions to the ROI Manager. Needs ImageJ's windows.",
      persist = false,
      attrs = {@Attr(name = Key.DELIVERY), @Attr(name = Key.IMAGEJ_ONLY)})
  private boolean manager;

  @Override
  public List<OutputKind> outputKinds() {
    return Arrays.asList(OVERLAY, LABELS, MEAN, LEVELS, TABLE, ROIS);
  }

  @Override
  String impliedValue(String name) {
    return name.equals("cuts") || name.equals("merge")
        ? String.valueOf(resolved(settings()).get(name))
        : "";
  }

  @Override
  public String unsetMeaning(Key key) {
    SegmentSettings settings =
        ((SegmentCommand) copy(other -> !other.name().equals(key.name()))).settings();
    Map<String, Object> values = resolved(settings);
    values.put("compactness", settings.compactness());
    values.put(
        "regions",
        settings.regions() == SegmentSettings.NO_LIMIT ? "no limit" : settings.regions());
    return String.valueOf(values.getOrDefault(key.name(), key.unsetMeaning()))
        .replaceFirst("\\.0$", "");
  }

  @Override
  void checkSettings() {
    if (preset.equals("published") && settings().compactness() > 0 && regions == null) {
      throw new UsageException(
          "compactness needs a number of regions. Set regions, or use preset=superpixels.");
    }
    if (manager && !RoiSetOutput.canManage()) {
      throw new UsageException(
          "manager needs ImageJ's windows, and there is no display. Use outputs=rois for a file"
              + " that the ROI Manager opens.");
    }
  }

  @Override
  void compute(Workers workers, Results made) {
    SourceImage source = sourceImage();
    double[] voxel = source.voxel();
    SegmentSettings settings = settings().withVoxelSize(voxel[0], voxel[1], voxel[2]);
    SegmentedImage segmented = SegmentedImage.of(source, settings, volume, channel, workers);
    source.notes().forEach(made::note);
    describe(source, settings, segmented, made);
    RegionImages images = new RegionImages(segmented, settingsRecord(resolved(settings)), workers);
    boolean outlined = manager || wants(OVERLAY) || wants(ROIS);
    Roi[] rois = outlined ? RegionRois.of(segmented, workers) : new Roi[0];
    Color stroke = Colors.decode(color, Color.YELLOW);
    Arrays.stream(rois).forEach(roi -> roi.setStrokeColor(stroke));
    if (wants(OVERLAY)) {
      made.add(OVERLAY, new OverlayOutput(source.image(), RegionRois.overlay(rois)));
    }
    if (wants(LABELS)) {
      made.add(LABELS, new ImageOutput(images.labels()));
    }
    if (wants(MEAN)) {
      made.add(MEAN, new ImageOutput(images.mean()));
    }
    if (wants(LEVELS)) {
      made.add(LEVELS, new ImageOutput(images.levels()));
    }
    if (wants(TABLE)) {
      made.add(TABLE, new TableOutput(RegionTable.of(segmented, workers)));
    }
    if (wants(ROIS)) {
      made.add(ROIS, new RoiSetOutput(rois));
    }
    if (manager) {
      made.offerToManager(new RoiSetOutput(rois));
    }
  }

  private SegmentSettings settings() {
    SegmentSettings settings =
        DEFAULTS
            .withPreset(SegmentPreset.valueOf(preset.toUpperCase(Locale.ROOT)))
            .withCoarseness(coarseness)
            .withRelativeToParent(reference.equals("parent"))
            .withDimensionality(dimensionality);
    settings =
        cuts.isEmpty()
            ? settings
            : settings.withCuts(CutMethod.valueOf(cuts.toUpperCase(Locale.ROOT)));
    settings = merge == null ? settings : settings.withMerge(merge);
    settings = compactness == null ? settings : settings.withCompactness(compactness);
    settings = regions == null ? settings : settings.withRegions(regions);
    settings = depth == null ? settings : settings.withDepth(depth);
    settings = tolerance == null ? settings : settings.withTolerance(tolerance);
    return minsize == null ? settings : settings.withMinSize(minsize);
  }

  private void describe(
      SourceImage source, SegmentSettings settings, SegmentedImage segmented, Results made) {
    if (volume && source.slices() == 1) {
      made.note("The image has one slice, so volume had no effect.");
    }
    double apart = source.voxel()[2] / source.voxel()[0];
    if (volume
        && source.slices() > 1
        && apart > FAR_SLICES
        && settings.preset() == SegmentPreset.OBJECTS) {
      made.note(
          "The slices are "
              + Math.round(apart)
              + " pixel widths apart, which is too far to follow an outline between them. Expect"
              + " cleaner regions with volume=false.");
    }
    if (segmented.isBridged()) {
      made.note(
          "The selected pixels form more separate islands than there are regions, so some regions"
              + " reach across gaps.");
    }
    int count = segmented.count();
    String amount = count + (count == 1 ? " region" : " regions");
    String how = source.slices() > 1 && !volume ? ", slice by slice" : "";
    if (settings.preset() == SegmentPreset.OBJECTS) {
      made.note(
          count == segmented.partCount() && regions == null
              ? "Nothing stands out from the noise, so there "
                  + (count == 1 ? "is " : "are ")
                  + amount
                  + how
                  + ". Lower the coarseness to look for fainter regions."
              : "Found "
                  + amount
                  + " that stand out from the noise"
                  + how
                  + ". Raise the coarseness for fewer, or lower it for more.");
    } else if (settings.preset() == SegmentPreset.SUPERPIXELS) {
      long size = Math.round((double) segmented.pixels() / count);
      made.note(
          "Made "
              + amount
              + " of about "
              + size
              + " pixels"
              + how
              + ". Raise the compactness for rounder ones, or lower it to follow edges more"
              + " closely.");
    } else {
      made.note("Made " + amount + how + ", from a tree of depth " + segmented.depth() + ".");
      describeTolerance(settings, segmented, made);
    }
  }

  private void describeTolerance(SegmentSettings settings, SegmentedImage segmented, Results made) {
    if (minsize == null && settings.minSize() > 1 && segmented.hasLeavesAboveTolerance()) {
      made.note(
          "Some cuts stopped at the default minsize of "
              + settings.minSize()
              + " pixels, short of the tolerance. Lower minsize for finer detail.");
      made.hint("For regions that follow edges, use --preset=objects or --preset=superpixels.");
    }
  }

  /** The values of the keys that may be left to the preset. */
  private static Map<String, Object> resolved(SegmentSettings settings) {
    Map<String, Object> resolved = new LinkedHashMap<>();
    resolved.put("cuts", settings.cuts().name().toLowerCase(Locale.ROOT));
    resolved.put("merge", settings.merge());
    resolved.put("tolerance", settings.tolerance());
    resolved.put("minsize", settings.minSize());
    if (settings.preset() == SegmentPreset.SUPERPIXELS) {
      resolved.put("compactness", settings.compactness());
    }
    return resolved;
  }
}
