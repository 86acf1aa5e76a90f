package covtree.imagej.regions;

import covtree.geometry.Selection;
import covtree.imagej.Calibrations;
import covtree.imagej.Palettes;
import covtree.imagej.SourceImage;
import covtree.segment.merge.RunLengthLabels;
import covtree.segment.outline.RegionIntensities;
import covtree.segment.outline.Segmentation;
import covtree.segment.outline.TreeLevels;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Paints regions: with their labels, or with their mean colors. */
public final class RegionImages {
  private static final int MOST_SHORT_LABELS = 65_535;
  private static final int MOST_FLOAT_LABELS = 1 << 24;
  private static final int PIXELS_PER_PIECE = 1 << 19;

  private final SegmentedImage regions;
  private final SourceImage source;
  private final ImagePlus input;
  private final String info;
  private final Workers workers;

  /** Takes the text for each image's Info property. */
  public RegionImages(SegmentedImage regions, String info, Workers workers) {
    this.regions = regions;
    this.info = info;
    this.workers = workers;
    source = regions.source;
    input = source.image();
  }

  public ImagePlus labels() {
    int count = regions.count();
    if (count > MOST_FLOAT_LABELS) {
      throw new InputException(
          "A label image holds at most " + MOST_FLOAT_LABELS + " regions. Ask for fewer.");
    }
    Object[] planes =
        newPlanes(
            count > MOST_SHORT_LABELS ? 32 : 16,
            (long) source.slices() * source.frames(),
            "The label image",
            "Crop the image");
    for (int plane = 0; plane < planes.length; plane++) {
      workers.report("Labeling", (double) plane / planes.length);
      int part = plane / regions.slicesPerPart;
      int first = regions.firstLabel(part);
      int z = plane % regions.slicesPerPart;
      paint(regions.parts[part], z, planes[plane], region -> first + region);
    }
    ImagePlus labels = assemble("labels", planes, 1, source.slices());
    Calibration calibration = labels.getCalibration();
    calibration.disableDensityCalibration();
    long labelled = regions.pixels();
    LUT colors =
        Palettes.categorical(
            labelled < (long) planes.length * input.getWidth() * input.getHeight());
    colors.max = Math.max(255, count);
    labels.setLut(colors);
    return labels;
  }

  /** The mean-color image, in the input's type. Pixels of no region are 0, or NaN if 32-bit. */
  public ImagePlus mean() {
    Object[] planes =
        newPlanes(meanBits(), input.getStackSize(), "The mean image", "Crop the image");
    for (int part = 0; part < regions.parts.length; part++) {
      Segmentation segmentation = regions.parts[part];
      int[] alone = IntStream.range(0, segmentation.count()).toArray();
      int first = part * regions.slicesPerPart;
      paintMeans(segmentation, measure(segmentation, part), alone, planes, first);
    }
    return likeInput(assemble("mean", planes, input.getNChannels(), source.slices()));
  }

  /** The mean image at each level. Levels are the slices of one image, or else the frames. */
  public ImagePlus levels() {
    int levels = regions.depth() + 1;
    int slices = source.slices();
    Object[] planes =
        newPlanes(
            meanBits(),
            (long) input.getStackSize() * levels,
            "A stack of " + levels + " levels",
            "Set a smaller depth, or leave levels out of outputs");
    for (int part = 0; part < regions.parts.length; part++) {
      Segmentation leaves = regions.parts[part].leaves();
      RegionIntensities intensities = measure(leaves, part);
      TreeLevels tree = new TreeLevels(leaves);
      for (int level = levels - 1; level >= 0; level--) {
        workers.report("Painting levels", 1 - (level + 1.0) / levels);
        int first = (regions.frame(part) * levels + level) * slices + regions.firstSlice(part);
        paintMeans(leaves, intensities, tree.climbTo(level), planes, first);
      }
    }
    int channels = input.getNChannels();
    ImagePlus stack = assemble("levels", planes, channels, slices > 1 ? slices : levels);
    for (int plane = 0; plane < planes.length; plane++) {
      int step = plane / (channels * slices);
      String frame = source.frames() > 1 ? ", frame " + (step / levels + 1) : "";
      stack.getStack().setSliceLabel("level " + step % levels + frame, plane + 1);
    }
    return likeInput(stack);
  }

  private int meanBits() {
    return source.isRgb() ? 24 : input.getBitDepth();
  }

  private RegionIntensities measure(Segmentation segmentation, int part) {
    return RegionIntensities.of(segmentation, regions.raster(part, null).uncalibrated(), workers);
  }

  private void paintMeans(
      Segmentation segmentation,
      RegionIntensities intensities,
      int[] groups,
      Object[] planes,
      int first) {
    int channels = input.getNChannels();
    for (int channel = 0; channel < channels; channel++) {
      double[] means =
          source.isRgb()
              ? packedMeans(intensities, groups, 3 * channel)
              : intensities.groupMeans(groups, channel);
      for (int z = 0; z < segmentation.slices(); z++) {
        Object pixels = planes[(first + z) * channels + channel];
        if (pixels instanceof float[]) {
          Arrays.fill((float[]) pixels, Float.NaN);
        }
        paint(segmentation, z, pixels, region -> means[region]);
      }
    }
  }

  private static double[] packedMeans(RegionIntensities intensities, int[] groups, int red) {
    double[] packed = new double[groups.length];
    for (int channel = red; channel < red + 3; channel++) {
      double[] means = intensities.groupMeans(groups, channel);
      Arrays.setAll(packed, region -> 256 * packed[region] + (double) Math.round(means[region]));
    }
    return packed;
  }

  /** Fills each region with its value. */
  private void paint(Segmentation segmentation, int z, Object pixels, IntToDoubleFunction values) {
    Selection area = source.selection();
    int width = input.getWidth();
    RunLengthLabels.RunVisitor painter =
        (region, y, from, to) -> {
          int start = (area.top() + y) * width + area.left();
          fill(pixels, start + from, start + to, values.applyAsDouble(region));
        };
    workers
        .silent()
        .forRanges(
            "Painting",
            area.height(),
            PIXELS_PER_PIECE / area.width() + 1,
            () -> (top, end) -> segmentation.forEachRun(z, top, end, painter));
  }

  private static void fill(Object pixels, int from, int to, double value) {
    if (pixels instanceof short[]) {
      Arrays.fill((short[]) pixels, from, to, (short) Math.round(value));
    } else if (pixels instanceof float[]) {
      Arrays.fill((float[]) pixels, from, to, (float) value);
    } else if (pixels instanceof int[]) {
      Arrays.fill((int[]) pixels, from, to, 0xff000000 | (int) value);
    } else {
      Arrays.fill((byte[]) pixels, from, to, (byte) Math.round(value));
    }
  }

  private Object[] newPlanes(int bits, long count, String what, String remedy) {
    int size = input.getWidth() * input.getHeight();
    Memory.require((double) count * (64 + (bits == 24 ? 4.0 : bits / 8.0) * size), what, remedy);
    Object[] planes = new Object[(int) count];
    for (int i = 0; i < count; i++) {
      workers.checkCancelled();
      if (bits < 24) {
        planes[i] = bits == 8 ? new byte[size] : new short[size];
      } else {
        planes[i] = bits == 24 ? new int[size] : new float[size];
      }
    }
    return planes;
  }

  private ImagePlus assemble(String name, Object[] planes, int channels, int slices) {
    ImageStack stack = new ImageStack(input.getWidth(), input.getHeight());
    for (Object plane : planes) {
      stack.addSlice(null, plane);
    }
    ImagePlus image = new ImagePlus(input.getShortTitle() + "-" + name, stack);
    int frames = planes.length / (channels * slices);
    image.setDimensions(channels, slices, frames);
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    Calibrations.assign(image, input.getCalibration());
    image.setProperty("Info", info);
    return image;
  }

  /** Gives an image the input's LUTs and display ranges. */
  private ImagePlus likeInput(ImagePlus image) {
    if (source.isRgb()) {
      image.getCalibration().disableDensityCalibration();
    } else if (input.isComposite() && input.getNChannels() > 1) {
      CompositeImage composite = new CompositeImage(image, input.getCompositeMode());
      composite.setLuts(input.getLuts());
      Calibrations.assign(composite, image.getCalibration());
      composite.setProperty("Info", info);
      return composite;
    } else {
      ImageProcessor shown = input.getProcessor();
      image.setLut(shown.getLut());
      image.setDisplayRange(shown.getMin(), shown.getMax());
    }
    return image;
  }
}
